{ in(P,H) : hole(H) } = 1 :- pigeon(P).
:- in(P,H), in(Q,H), P != Q.
%@ claim #count{P : pigeon(P)} <= #count{H : hole(H)}.
% is: proved
%@ claim #count{P : pigeon(P)} = #count{H : hole(H)} -> forall G (hole(G) -> exists Q in(Q,G)).
% is: proved
%@ claim hole(H) -> exists P in(P,H).
% is: refuted
