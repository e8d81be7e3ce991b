big(2147483647+1).
square(X*X) :- d(X), X = 50000.
next(X+1) :- d(X).
%@ claim forall X (big(X) -> X > 0).
% is: refuted
%@ claim forall X (square(X) -> X > 0).
% is: refuted or unknown
%@ claim forall N:int (next(N) -> d(N-1)).
% is: proved
