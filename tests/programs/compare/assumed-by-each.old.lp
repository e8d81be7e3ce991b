% is: equivalent or unknown
%@ assume not bad.
bad :- p(1).
q :- p(2).
#show q/0.
