% is: different
{ p(X) } :- d(X).
#show.
#show X : p(X).
