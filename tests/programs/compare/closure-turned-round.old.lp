% is: equivalent
r(X,Y) :- e(X,Y).
r(X,Z) :- r(X,Y), e(Y,Z).
