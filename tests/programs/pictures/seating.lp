% views: table table table
guest(ann; bob; "Cleo, <b>the</b> \"3rd\""; dev). table(1..2). party.
{ seat(Guest,Table) : table(Table) } = 1 :- guest(Guest).
full(T) :- table(T), #count { G : seat(G,T) } = 2.
:- table(T), not full(T).
#show seat/2. #show full/1. #show party/0. #show 42. #show "done".
