% is: equivalent
{ a }.
#show b : a.
