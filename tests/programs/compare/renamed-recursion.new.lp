{ in(X,Y) } :- edge(X,Y).
seen(X) :- start(X).
seen(B) :- in(A,B), seen(A), A != B.
:- node(X), not seen(X).
#show in/2.
