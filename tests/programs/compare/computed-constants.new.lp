#const n = 2+2. [override]
p(n).
