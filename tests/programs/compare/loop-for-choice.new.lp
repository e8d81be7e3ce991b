p(X) :- s(X).
p(X) :- d(X), #count{ 1 : p(X) } > 0.
#show p/1.
