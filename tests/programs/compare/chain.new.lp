{ at(J,1..n) } = 1 :- job(J).
by(J,T) :- at(J,T).
by(J,T+1) :- by(J,T), T < n.
:- before(A,B), at(A,S), by(B,S).
#show at/2.
