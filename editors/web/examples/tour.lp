% The courier leaves and enters each town once.
{ drive(A,B) : road(A,B,_) } = 1 :- town(A).
{ drive(A,B) : road(A,B,_) } = 1 :- town(B).

% It is one round trip from the depot.
reached(B) :- depot(A), drive(A,B).
reached(B) :- reached(A), drive(A,B).
:- town(A), not reached(A).

#minimize { Km,A,B : drive(A,B), road(A,B,Km) }.

#show drive/2.
