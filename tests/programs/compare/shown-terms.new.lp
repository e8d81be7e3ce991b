{ p(X) } :- d(X).
#show.
#show q(f(X)) : p(X).
