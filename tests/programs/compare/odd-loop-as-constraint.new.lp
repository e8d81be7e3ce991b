{ p(X) } :- d(X).
:- p(2).
#show p/1.
