{ p(X) } :- d(X).
%@ claim #count{X : not p(X) and X != a} < #count{X : not p(X)} or p(a).
% is: unknown
%@ claim #count{X : p(X)} <= #count{X : d(X)}.
% is: proved
