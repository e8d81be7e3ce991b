{ p(1) }.
#external on(X) : q(X). [true]
q(X) :- p(X).
q(2) :- p(1), not p(1).
