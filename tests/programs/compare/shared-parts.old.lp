% is: equivalent
#external on.
{ p(X,Y) } :- e(X,Y), on.
#edge (X,Y) : p(X,Y).
q(@f(X)) :- p(X,_).
q(X) :- p(_,X).
