lit(N) :- switch(N).
lit(N-1) :- lit(N), N > 0.
%@ claim switch(M) and M in int and 0 <= N <= M -> lit(N).
% is: proved
% Below a symbol there is no greatest integer to start from.
%@ claim forall N:int, M (switch(M) and 0 <= N <= M -> lit(N)).
% is: refuted
%@ claim forall N:int (0 <= N -> lit(N)).
% is: refuted
