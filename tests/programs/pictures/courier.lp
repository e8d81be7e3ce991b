% views: graph
step(1..3). edge(depot,(mill;farm)). edge(mill,port). edge(farm,(mill;inn)). edge(inn,port).
at(van,depot,0). at(bike,farm,0).
{ at(V,Y,T) : edge(X,Y); at(V,X,T) } = 1 :- at(V,X,T-1), step(T).
:- at(V,_,0), not at(V,port,3).
#show at/3.
