% is: equivalent or unknown
#include <incmode>.
#show p/1.
#show x : p(1).
#program step(t).
p(t).
