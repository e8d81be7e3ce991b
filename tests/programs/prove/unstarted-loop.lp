a :- b. b :- a.
:- not a.
%@ claim a -> b.
% is: proved
%@ claim not b.
% is: refuted
