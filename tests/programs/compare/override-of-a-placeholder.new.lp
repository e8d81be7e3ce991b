#const j = 1.
#const m = j+1. [override]
{ p(X) } :- X = 1..m.
