{ p(X) } :- d(X).
:- #count{ X : d(X), not p(X) } < k+0.
