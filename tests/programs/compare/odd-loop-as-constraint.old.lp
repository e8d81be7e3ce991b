% is: equivalent
{ p(X) } :- d(X).
bad :- p(2), not bad.
#show p/1.
