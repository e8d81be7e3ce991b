% views: graph table
parent(ada,(bo;cy)). parent(bo,(di;ed)). parent(cy,flo). parent(flo,gus).
ancestor(X,Y) :- parent(X,Y).
ancestor(X,Z) :- parent(X,Y), ancestor(Y,Z).
