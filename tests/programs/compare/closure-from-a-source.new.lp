{ c(X,Y) } :- e(X,Y).
s(Y) :- c(1,Y).
s(Z) :- s(Y), c(Y,Z).
:- d(Y), not s(Y).
#show c/2.
