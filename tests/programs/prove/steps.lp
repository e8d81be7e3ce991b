#include <incmode>.
at(0,0).
#program step(t).
1 { at(X+1,t); at(X,t) } 1 :- at(X,t-1).
%@ claim forall X, T (at(X,T) -> 0 <= X <= T).
% is: proved
%@ claim forall T:int (0 <= T <= h -> exists X at(X,T)).
% is: proved
%@ claim forall X, T (at(X,T) -> X < 2).
% is: refuted
