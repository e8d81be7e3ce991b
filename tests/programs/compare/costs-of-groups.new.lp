{ in(X,G) } :- fits(X,G).
:~ in(X,G), group(G). [1,X,G]
#show in/2.
