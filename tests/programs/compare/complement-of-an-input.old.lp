% is: different or unknown
{ p(X) } :- d(X), not -q(X), -q(X).
#show p/1.
