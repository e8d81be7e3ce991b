% views: graph
node(1..8). color(red; green; blue).
edge(1,(2;3;4)). edge(2,(4;5)). edge(3,(4;6)). edge(5,(6;7)). edge(6,7).
{ paint(N,C) : color(C) } = 1 :- node(N).
:- edge(N,M), paint(N,C), paint(M,C).
#show paint/2.
