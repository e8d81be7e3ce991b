{ p(X) } :- d(X).
#minimize{ 1,pick,X : p(X) }.
#show p/1.
