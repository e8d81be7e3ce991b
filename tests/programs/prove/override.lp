#const j = 1. #const k = j+1. [override]
p(1..k).
%@ claim not p(k).
% is: refuted
%@ claim not p(3).
% is: unknown
