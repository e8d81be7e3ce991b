{ p(1..3) }.
:- p(X).
:- not p(2).
%@ claim forall X (p(X) -> X < 4).
% is: vacuous
