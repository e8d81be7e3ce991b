% is: equivalent
{ p(X) } :- d(X).
:- N = #count{ X : d(X) }, #count{ X : p(X) } > N-k.
