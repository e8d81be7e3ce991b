% views: grid
digit(1..9).
clue(1,2,5; 1,4,6; 1,9,4).
clue(2,1,6; 2,3,1; 2,4,3; 2,8,2).
clue(3,1,3; 3,5,5; 3,9,7).
clue(4,5,2; 4,7,5; 4,8,1; 4,9,6).
clue(5,4,1; 5,7,7; 5,9,3).
clue(6,2,6; 6,4,8; 6,5,3; 6,7,4).
clue(7,3,6; 7,4,4; 7,5,9).
clue(8,1,5; 8,2,1; 8,4,7; 8,9,9).
clue(9,5,1; 9,6,2; 9,8,7).
cell(R,C,V) :- clue(R,C,V).
{ cell(R,C,V) : digit(V) } = 1 :- digit(R), digit(C).
:- cell(R,C,V), cell(R,D,V), C < D.
:- cell(R,C,V), cell(S,C,V), R < S.
:- cell(R,C,V), cell(S,D,V), R < S, (R-1)/3 = (S-1)/3, (C-1)/3 = (D-1)/3.
#show cell/3.
