% views: grid
#const n = 8.
{ queen(R,1..n) } = 1 :- R = 1..n.
:- queen(R,C), queen(S,C), R < S.
:- queen(R,C), queen(S,D), R < S, S-R = |D-C|.
