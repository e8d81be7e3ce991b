p(1).
p(2) :- q(.
%@ claim p(1).
% is: unknown
