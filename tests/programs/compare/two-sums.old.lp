% is: equivalent
{ side(V,(l;r)) } = 1 :- V = 1..n.
total(H,S) :- H = (l;r), S = #sum{ V : side(V,H) }.
:- total(l,S), total(r,T), S != T.
#show side/2.
