% views: grid
row(1..4). col(1..5). hole(2,2; 2,3).
free(R,C) :- row(R), col(C), not hole(R,C).
{ link(R,C,S,D) : free(S,D), |R-S| + |C-D| = 1 } = 1 :- free(R,C).
seen(S,D) :- link(1,1,S,D).
seen(S,D) :- seen(R,C), link(R,C,S,D).
:- free(R,C), not seen(R,C).
#show link/4.
