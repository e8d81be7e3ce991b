state(F,0) :- start(F).
state(F,1) :- does(A), causes(A,F).
useless :- does(put(X,_)), state(under(X,X),1).
%@ claim not useless.
% is: refuted
%@ claim not state(at(door),0).
% is: refuted
