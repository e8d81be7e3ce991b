% is: equivalent
{ p(X) } :- d(X).
q(f(X)) :- p(X).
#show q/1.
