% The counterexample needs a constant that only a fact has, inside a function of an input.
room(hall;attic;cellar;kitchen;study).
bright(dazzling).
lit(L) :- init(value(L,S)), bright(S).
%@ claim :- lit(L).
% is: refuted
