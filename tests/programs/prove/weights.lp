{ take(I) : weight(I,_) }.
:- #sum{ W,I : take(I), weight(I,W) } > limit.
best(M) :- M = #max{ W : take(I), weight(I,W) }.
%@ claim forall I, W:int (take(I) and weight(I,W) -> W <= limit).
% is: refuted
%@ claim (forall I, W (weight(I,W) -> W >= 0)) -> forall I, W:int (take(I) and weight(I,W) -> W <= limit).
% is: proved
%@ claim forall I, W, M (best(M) and take(I) and weight(I,W) -> W <= M).
% is: proved
