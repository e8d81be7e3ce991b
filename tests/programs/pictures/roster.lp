% views: grid
day(mon; tue; wed; thu; fri). shift(early; late; night). nurse(ann; bob; cleo; dev; eli).
{ works(N,D,S) : nurse(N) } = 1 :- day(D), shift(S).
:- works(N,D,S), works(N,D,Z), S < Z.
:- nurse(N), #count { D : works(N,D,_) } != 3.
#show works/3.
