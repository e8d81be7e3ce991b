{ c(X,Y) } :- e(X,Y), X < Y.
#show c/2.
