% z3 is bad at products, but there is nothing open.
{ p(1..12) }.
:- p(X), p(Y), X < Y, (X*Y) \ 3 = 0.
:- p(X), p(Y), X < Y, (X*Y) \ 4 = 0.
%@ claim #sum{X : p(X)} <= 36.
% is: proved
%@ claim #sum{X : p(X)} <= 33.
% is: refuted
%@ claim (exists X (p(X) and X > 10)) <-> (exists X (p(X) and X > 11)).
% is: refuted
% No finite set of terms shows this one to be false.
%@ claim forall N:int (N > 100 -> N * N != 40000).
% is: unknown
