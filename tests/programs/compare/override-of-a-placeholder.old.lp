% is: equivalent
#const j = 1.
#const m = j+1. [override]
{ p(1..m) }.
