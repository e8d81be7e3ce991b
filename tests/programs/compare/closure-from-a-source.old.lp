% is: equivalent
{ c(X,Y) } :- e(X,Y).
r(X,Y) :- c(X,Y).
r(X,Z) :- c(X,Y), r(Y,Z).
:- d(Y), not r(1,Y).
#show c/2.
