% is: equivalent
{ c(X,Y) } :- e(X,Y), X < Y.
r(X,Y) :- c(X,Y).
r(X,Z) :- r(X,Y), c(Y,Z).
:- r(X,X).
#show c/2.
%@ claim r(X,Y) -> X < Y.
