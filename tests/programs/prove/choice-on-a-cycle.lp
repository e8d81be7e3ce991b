{ seen(X) } :- start(X).
{ seen(Y) } :- seen(X), edge(X,Y).
%@ claim forall X (seen(X) -> start(X)).
% is: refuted
%@ claim forall X (seen(X) -> exists S (start(S) and seen(S))).
% is: proved
