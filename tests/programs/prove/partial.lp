#external on(1).
lit(X) :- on(X).
%@ claim forall X (lit(X) -> X = 1).
% is: unknown
%@ claim forall X (lit(X) -> on(X)).
% is: proved
