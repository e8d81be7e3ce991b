% is: different
#const n = 1+1. [override]
p(n).
