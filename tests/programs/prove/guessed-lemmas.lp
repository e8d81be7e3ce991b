#const n = 5.
at(0,0).
{ go(T) } :- T = 0..n-1.
at(X+1,T+1) :- at(X,T), go(T).
at(X,T+1) :- at(X,T), not go(T), T < n.
split :- at(X,T), at(Y,T), X < Y.
early(X) :- at(X,T), T < X.
lost(T) :- T = 0..n, not at(_,T).
left(0). right(T+1) :- left(T), go(T). left(T+1) :- right(T), go(T).
odd :- right(T), T < 1.
%@ claim not split.
% is: proved
%@ claim not early(X).
% is: proved
%@ claim not lost(T).
% is: proved
%@ claim not odd.
% is: proved
