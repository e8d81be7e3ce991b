% is: different
%@ assume not bad.
bad :- p(1).
q :- not p(3).
#show q/0.
