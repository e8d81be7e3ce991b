% views: timeline
#include <incmode>.
block(a; b; c). place(floor). place(B) :- block(B).
holds(on(a,b),0). holds(on(b,floor),0). holds(on(c,a),0).
#program step(t).
{ occurs(put(B,P),t) : block(B), place(P), B != P } = 1.
:- occurs(put(B,_),t), holds(on(_,B),t-1).
:- occurs(put(_,P),t), holds(on(_,P),t-1), block(P).
holds(on(B,P),t) :- occurs(put(B,P),t).
holds(on(B,P),t) :- holds(on(B,P),t-1), not occurs(put(B,_),t).
#program check(t).
:- query(t), not holds(on(b,a),t).
:- query(t), not holds(on(a,c),t).
#show occurs/2. #show holds/2.
