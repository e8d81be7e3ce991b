% is: different
p(X) :- s(X).
{ p(X) } :- d(X).
#show p/1.
