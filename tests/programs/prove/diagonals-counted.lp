{ bishop(1..n,1..n) }.
:- S = 2..2*n, 2 { bishop(S-C,C) }.
:- D = 1..n, 2 { bishop(R,C) : D = R-C+n }.
%@ claim :- bishop(R,C), bishop(R2,C2), R != R2, R+C = R2+C2.
% is: proved
%@ claim :- bishop(R,C), bishop(R2,C2), R != R2, R-C = R2-C2, R <= C.
% is: proved
%@ claim :- bishop(R,C), bishop(R2,C2), R != R2, R-C = R2-C2.
% is: refuted
