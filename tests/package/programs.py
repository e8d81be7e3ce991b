"""What each package must answer on a machine without solvers."""

CONFLICT = "{ p(1..3) } = 2.\n:- p(X), p(Y), X < Y.\n"

CLAIMS = """\
{ pick(X) } :- item(X).
%@ claim pick(X) -> item(X).
%@ claim item(X) -> pick(X).
"""
