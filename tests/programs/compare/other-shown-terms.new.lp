{ p(X) } :- d(X).
#show.
#show X+0*X : p(X).
