% No atom is derived before the other, so induction on derivations would prove anything.
a ; b.
a :- b.
b :- a.
%@ claim not a.
% is: refuted
%@ claim a and b.
% is: proved
