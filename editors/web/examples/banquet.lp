guest(1..30). table(1..30).
rival(1,2). rival(2,3).

% No three share a table.
:- seat(G,T), seat(H,T), seat(I,T), G < H, H < I.
