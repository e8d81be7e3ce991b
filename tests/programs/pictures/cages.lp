% views: grid
n(1..4).
cage(1,1..2,a; 2,1,a; 1..2,3,b; 1..2,4,c; 2..3,2,d; 3..4,1,e; 4,2..3,f; 3,3..4,g; 4,4,g).
{ value(Row,Col,V) : n(V) } = 1 :- n(Row), n(Col).
:- value(R,C,V), value(R,D,V), C < D.
:- value(R,C,V), value(S,C,V), R < S.
:- value(R,C,V), value(S,D,V), cage(R,C,K), cage(S,D,K), R < S.
#show value/3.
