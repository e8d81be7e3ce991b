{ in(X,G) : G = 1..n } = 1 :- item(X).
:- G = 1..n, #count{ X : in(X,G) } > 3.
%@ assume n >= 0.
%@ claim #count{X : item(X)} <= 3*n.
% is: proved
%@ claim #count{X : item(X)} < 3*n.
% is: refuted
