"""Each operation means to z3 what it means to clingo, on a table of values."""

from itertools import product

import clingo

from oracle.outcome import Disagreement
from oracle.prove.binary import Prover

_NUMBERS = ("-7", "-2", "-1", "0", "1", "3", "6", "a")
_TERMS = (
    *("#inf", "-3", "2", "()", "a", "b", "-a", '""', '"a"', '"B"', "(1,)", "f(2)", "f(a)", "g(1)"),
    *("(1,2)", "f(1,b)", "f(2,a)", "-f(1)", "#sup"),
)
_SETS = ((), ("3",), ("-2", "3"), ("a", "1"), ("-1", "-2"), ("a", "f(1)"))

# For each operation, the body of a rule for `r(X,Y,Z)`, and the values of X and of Y.
TABLES = {
    **{
        it: (f"Z = X {it} Y", _NUMBERS, _NUMBERS)
        for it in ("+", "-", "*", "/", "\\", "**", "&", "?", "^", "..")
    },
    **{it: (f"Z = {it}", (*_NUMBERS, *_TERMS), ("0",)) for it in ("-X", "~X", "|X|")},
    **{it: (f"Z = X{it}", _NUMBERS, ("0",)) for it in ("**0", "**3", "/(-2)", "\\3")},
    "<": ("X < Y, Z = 1", _TERMS, _TERMS),
    **{it: (f"X {it} Y, Z = 1", _TERMS[::3], _TERMS[::3]) for it in ("=", "!=", "<=", ">", ">=")},
}
AGGREGATES = ("#count", "#sum", "#sum+", "#min", "#max")


def check_operation(name: str, prover: Prover):
    body, lefts, rights = TABLES[name]
    rule = f"r(X,Y,Z) :- x(X), y(Y), {body}.\n"
    results = _atoms(f"{rule} x({';'.join(lefts)}). y({';'.join(rights)}).", "r")

    def row(left: str, right: str) -> str:
        key = [clingo.parse_term(left), clingo.parse_term(right)]
        values = [f"Z = {it.arguments[2]}" for it in results if it.arguments[:2] == key]
        exact = f"r({left}, {right}, Z) <-> {' or '.join(values) or '#false'}"
        return f"(x({left}) and y({right}) -> forall Z ({exact}))"

    _check(rule, [" and ".join(row(left, right) for right in rights) for left in lefts], prover)


def check_aggregate(function: str, prover: Prover):
    """Once over a set that only axioms describe, and once over tuples that are listed."""
    rule = f"r(Z) :- Z = {function}{{ X : x(X) }}.\n"
    claims = []
    for members, is_listed in product(_SETS, (False, True)):
        [result] = _atoms(rule + "".join(f"x({it})." for it in members), "r")
        value = result.arguments[0]
        exact = f"forall X (x(X) <-> {' or '.join(f'X = {it}' for it in members) or '#false'})"
        listed = "; ".join(f"{it} : x({it})" for it in members * 2)
        claims.append(
            f"{exact} -> " + (f"{function}{{{listed}}} = {value}" if is_listed else f"r({value})")
        )
    _check(rule, claims, prover)


def _check(program: str, claims: list[str], prover: Prover):
    """Axioms that contradict each other would prove the table too, and so the last claim."""
    lines = [f"%@ claim {claim}.\n" for claim in [*claims, "not x(1)"]]
    *reports, last = prover.prove(program + "".join(lines))
    for claim, report in zip(claims, reports, strict=True):
        if report["verdict"] != "proved":
            raise Disagreement("a row is not proved", program=program, claim=claim, report=report)
    if last["verdict"] != "refuted":
        raise Disagreement("a false claim is not refuted", program=program, report=last)


def _atoms(program: str, name: str) -> list[clingo.Symbol]:
    control = clingo.Control(["--warn=none"])
    control.add(program)
    control.ground([("base", [])])
    return [it.symbol for it in control.symbolic_atoms if it.symbol.name == name]
