{ p(X) } :- d(X).
aux(X) :- d(X), not p(X).
:- e(X), aux(X).
#show p/1.
