#script (python)
def main(control):
    control.add("base", [], "p(2).")
#end.
p(1).
%@ claim not p(2).
% is: unknown
