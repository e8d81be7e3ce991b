#defined size/1.
size(1).
edge(X,Y) :- edge(Y,X).
%@ claim forall X (size(X) -> X = 1).
% is: refuted
%@ claim forall X, Y not edge(X,Y).
% is: refuted
%@ claim size(1) and forall X, Y (edge(X,Y) -> edge(Y,X)).
% is: proved
