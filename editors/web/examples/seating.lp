% Each guest sits at one table.
{ seat(G,T) : table(T) } = 1 :- guest(G).

% Rivals sit apart.
:- rival(G,H), seat(G,T), seat(H,T).

#show seat/2.
