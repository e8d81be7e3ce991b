% is: different or unknown
{ p(X) } :- d(X).
#show p/1.
