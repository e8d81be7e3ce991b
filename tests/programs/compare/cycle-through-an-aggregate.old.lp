% is: equivalent
{ p(X) } :- d(X), #count{ Y : p(Y), e(Y,X) } > 1.
p(X) :- s(X).
