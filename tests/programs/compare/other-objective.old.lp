% is: different
{ p(X) } :- d(X).
#maximize{ 1,X : p(X) }.
