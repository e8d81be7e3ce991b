%@ assume not bad.
bad :- p(2).
q :- p(3).
#show q/0.
