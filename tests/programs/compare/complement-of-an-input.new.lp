q(1).
#show p/1.
