{ p(X) } :- d(X).
:- e(X,Y), p(X), p(Y).
#show p/1.
