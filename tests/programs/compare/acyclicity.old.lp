% is: different or unknown
{ p(X,Y) } :- e(X,Y).
