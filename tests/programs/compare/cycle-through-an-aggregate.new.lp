p(X) :- d(X), #count{ Y : p(Y), e(Y,X) } > 1, not not p(X).
p(X) :- s(X).
