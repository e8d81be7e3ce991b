{ side(V,(l;r)) } = 1 :- V = 1..n.
:- #sum{ V,1 : side(V,l); -V,2 : side(V,r) } != 0.
#show side/2.
