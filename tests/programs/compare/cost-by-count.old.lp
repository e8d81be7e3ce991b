% is: equivalent
{ p(X) } :- d(X).
total(N) :- N = #count{ X : p(X) }.
#minimize{ N : total(N) }.
#show p/1.
