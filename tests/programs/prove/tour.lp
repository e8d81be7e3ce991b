{ next(X,Y) : road(X,Y) } = 1 :- town(X).
{ next(X,Y) : road(X,Y) } = 1 :- town(Y).
met(Y) :- next(home,Y).
met(Y) :- met(X), next(X,Y).
:- town(X), not met(X).
%@ assume road(X,Y) -> town(X) and town(Y).
%@ claim next(X,X) -> X = home.
% is: proved
%@ claim not next(X,X).
% is: refuted
