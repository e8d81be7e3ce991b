holds(-loaded). holds(alive).
%@ claim not holds(loaded) and not holds(-alive).
% is: proved
