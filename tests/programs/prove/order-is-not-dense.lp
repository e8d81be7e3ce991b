{ p(X) } :- d(X).
%@ claim exists X (f(1) < X < f(2)).
% is: unknown
%@ claim forall X, Y (X < Y or X = Y or Y < X).
% is: proved
%@ claim forall X (p(X) and X > 5 -> X in int).
% is: refuted
