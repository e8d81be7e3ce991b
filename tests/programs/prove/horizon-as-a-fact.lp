tick(0).
tick(T+1) :- tick(T), not last(T).
beat(0).
beat(T+1) :- beat(T), T < L, length(L).
step(1..S) :- steps(S).
%@ claim not tick(4).
% is: refuted
%@ claim beat(T) -> exists L (length(L) and T < L) or T = 0.
% is: refuted
%@ claim not step(10).
% is: refuted
