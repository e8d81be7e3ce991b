d(1..0).
{ p(X) } :- d(X).
#show p/1.
