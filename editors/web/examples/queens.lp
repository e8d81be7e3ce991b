#const n = 8.

% Each row has one queen.
{ queen(R,1..n) } = 1 :- R = 1..n.

% No two share a column.
:- queen(R,C), queen(S,C), R < S.

% No two share a diagonal.
:- queen(R,C), queen(S,D), R < S, S-R = |C-D|.

#show queen/2.
