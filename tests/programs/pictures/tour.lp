% views: graph
road(oslo,riga,5; oslo,bonn,7; riga,kyiv,4; riga,bonn,6; kyiv,rome,9; bonn,rome,6).
road(bonn,lyon,3; lyon,rome,4; oslo,lyon,9; kyiv,bonn,8).
town(X; Y) :- road(X,Y,_).
{ go(X,Y); go(Y,X) } 1 :- road(X,Y,_).
:- town(X), #count { Y : go(X,Y) } != 1.
seen(Y) :- go(oslo,Y).
seen(Y) :- seen(X), go(X,Y).
:- town(X), not seen(X).
#show go/2.
