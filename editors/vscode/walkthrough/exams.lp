% Exams go into slots, so that no student has two at once.

slot(mon; tue; wed).
takes(ada, (logic; algebra)).
takes(bo, (algebra; physics)).
takes(cy, (logic; physics)).

exam(E) :- takes(_, E).

% Two exams clash if a student takes both.
clash(E, F) :- takes(S, E), takes(S, F), E != F.

% Each exam gets one slot.
1 { at(E, T) : slot(T) } 1 :- exam(E).

% Exams that clash are at different times.
:- clash(E, F), at(E, T), at(F, T).

%@ claim calm: takes(S, E) and takes(S, F) and at(E, T) and at(F, T) -> E = F.

#show at/2.
