% gringo-ls: format off
a:-b.
% gringo-ls: format on
t(S):-S=#sum{W,X:c(X), % why
w(X,W)},&diff{a-b}<=1;p:q.
