#include <incmode>.
#program step(t).
{ p(t) }.
q(t) :- p(t).
%@ claim :- p(t).
% is: refuted
%@ claim p(t) -> q(t).
% is: proved
%@ claim :- p(T), T < h.
% is: refuted
%@ claim :- p(h).
% is: refuted
%@ claim :- p(T), T > h.
% is: proved
