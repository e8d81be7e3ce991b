% is: different or unknown
{ p(1) }.
#external on(X) : q(X). [true]
q(X) :- p(X).
