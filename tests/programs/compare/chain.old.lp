% is: equivalent
{ at(J,1..n) } = 1 :- job(J).
:- before(A,B), at(A,S), at(B,T), T <= S.
#show at/2.
