%*! p(A) Text. *%
1 { p(X;X+1) : q(X,_) } n :- not r, #sum{Y : p(Y)} > 2.
:~ p(X). [X@1]
q(