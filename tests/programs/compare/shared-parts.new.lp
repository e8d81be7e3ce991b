#external on.
{ p(X,Y) : e(X,Y) } :- on.
#edge (X,Y) : p(X,Y).
q(@f(X)) :- p(X,_).
q(Y) :- p(X,Y), e(X,Y).
