"""gringo-ls calls the same statements unsafe as clingo. The program has one statement a line."""

from oracle import gringo_ls
from oracle.outcome import Disagreement
from oracle.solver import unsafe_lines


def check(program: str) -> list[str]:
    # The one constant that the programs compare without setting it is taken for an integer.
    expected = unsafe_lines(f"{program}#const a = 1000.\n")
    diagnostics = gringo_ls.diagnostics(program)
    statements = dict(enumerate(program.splitlines(), 1))
    for diagnostic in diagnostics:
        line, code, message = diagnostic["line"], diagnostic["code"], diagnostic["message"]
        if diagnostic["severity"] == "error" and not (code == "unsafe" and line in expected):
            kind = f"`{code}` where clingo sees no such error"
            raise Disagreement(kind, statement=statements.get(line), message=message)
    reported = {diagnostic["line"] for diagnostic in diagnostics if diagnostic["code"] == "unsafe"}
    if missed := expected - reported:
        raise Disagreement("an unsafe statement is not reported", statement=statements[min(missed)])
    return ["unsafe statements" if line in expected else "safe statements" for line in statements]
