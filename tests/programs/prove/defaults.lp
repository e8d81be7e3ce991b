#const n = 3. #const c = red. #const m = 2. [override]
p(1..n). q(c). r(1..m).
%@ claim p(1).
% is: refuted
%@ claim q(red).
% is: refuted
%@ claim r(2) and not r(3).
% is: proved
%@ claim #count{X : p(X)} = n or n < 0.
% is: proved
