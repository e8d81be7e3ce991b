%@ assume not bad.
bad :- p(2).
q :- p(1).
#show q/0.
