% is: different
e(Y,X) :- e(X,Y).
{ c(X,1..2) } = 1 :- d(X).
%@ assume e(X,Y) -> d(X).
