{ p(X,Y) } :- e(X,Y).
#edge (X,Y) : p(X,Y).
