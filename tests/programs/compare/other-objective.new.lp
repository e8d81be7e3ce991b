{ p(X) } :- d(X).
#minimize{ 1,X : p(X) }.
