r(X,Y) :- e(X,Y).
r(X,Z) :- e(X,Y), r(Y,Z).
