% is: equivalent
{ in(X,G) } :- fits(X,G).
size(G,N) :- group(G), N = #count{ X : in(X,G) }.
#minimize{ N,G : size(G,N) }.
#show in/2.
