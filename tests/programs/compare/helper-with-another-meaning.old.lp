% is: equivalent
{ p(X) } :- d(X).
aux(X) :- p(X).
:- d(X), e(X), not aux(X).
#show p/1.
