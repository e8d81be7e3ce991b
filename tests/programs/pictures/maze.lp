% views: grid timeline
time(1..10). robot(ada; bo).
spot((1..6,1..5)).
wall((3,1..3)). wall((5,3..5)).
way(north,(0,-1); south,(0,1); west,(-1,0); east,(1,0); rest,(0,0)).
home(ada,(1,1)). home(bo,(6,5)).
goal(ada,(4,1)). goal(bo,(4,5)).
at(R,P,0) :- home(R,P).
{ move(R,W,T) : way(W,_) } = 1 :- robot(R), time(T).
at(R,(X+A,Y+B),T) :- at(R,(X,Y),T-1), move(R,W,T), way(W,(A,B)), spot((X+A,Y+B)).
:- at(_,P,_), wall(P).
:- at(R,P,T), at(S,P,T), R < S.
:- goal(R,P), not at(R,P,10).
#show at/3. #show move/3.
