% is: equivalent
{ in(X,Y) } :- edge(X,Y).
reach(X) :- start(X).
reach(Y) :- reach(X), in(X,Y).
:- node(X), not reach(X).
#show in/2.
