big(50000). { q(X) } :- big(X), d(_).
pair(f(50000)).
square(X*X) :- pair(Y), Y = f(X), d(_).
shifted(X*X) :- big(X+1), d(_).
%@ claim :- q(X), X*X < 0.
% is: refuted or unknown
%@ claim square(X) -> X > 0.
% is: refuted
%@ claim shifted(X) -> X > 0.
% is: refuted
%@ claim q(X) -> X+1 > 0.
% is: proved
