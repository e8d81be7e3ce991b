"""What is said to hold whatever is chosen must hold in each answer set."""

import re
from collections.abc import Iterable, Iterator

from clingo import ast

from oracle.explain.conflicts import is_satisfiable
from oracle.outcome import Disagreement
from oracle.solver import parse


def _outside(values: str) -> list[str]:
    """The body that holds if X is none of `= 1..3 or 7`, or not `between 1 and 9`."""
    if bounds := re.fullmatch(r"between (\S+) and (\S+)", values):
        return [f"not {bounds[1]} <= X <= {bounds[2]}"]
    runs = [it.split("..") for it in re.split(", | or ", values.removeprefix("= "))]
    return [f"not {it[0]} <= X <= {it[-1]}" for it in runs]


def _exceptions(node: dict) -> Iterator[tuple[str, list[str]]]:
    """Each kind of statement that the node makes, with a body that would refute it."""
    reach = node.get("reach", "")
    if node.get("note") == "nothing can derive it":
        yield "impossible atoms", [node["text"]]
    if found := re.fullmatch(r"there (?:is only|can only be) (\S+) with X (.+)", reach):
        yield "reaches", [found[1], *_outside(found[2])]
    elif found := re.fullmatch(r"(?:of (\S+) )?there (?:is only|can only be) (.+)", reach):
        atoms = found[2].split(" and ")
        name, arity = re.match(r"-?\w+", atoms[0])[0], len(_arguments(atoms[0]))
        pattern = found[1] or f"{name}({','.join('_' * arity)})"
        names = iter(range(len(pattern)))
        atom = re.sub(r"\b_\b", lambda _: f"V{next(names)}", pattern)
        yield "reaches", [atom, *(f"{atom} != {it}" for it in atoms)]
    elif found := re.fullmatch(r"whatever is chosen, it is (.+)", reach):
        inner = re.search(r"(#(count|sum\+?))?\{.*\}", node["text"])[0]
        # The aggregate of a head has a literal between its tuple and its condition.
        if not re.search(r"\{[^;]*:[^;]*:", inner):
            outside = [re.sub(r"\bX\b", "Value", it) for it in _outside(found[1])]
            yield "settled aggregates", [f"Value = {inner}", *outside]


def _arguments(atom: str) -> list[ast.AST]:
    term = parse(f"{atom.lstrip('-')}.")[1].head.atom.symbol
    return list(term.arguments)


def _refute(text: str, kept: set[int] | None, bodies: list[list[str]], complaint: str) -> None:
    rules = [f"refuted :- {'; '.join(body) or '#true'}." for body in bodies]
    if rules and is_satisfiable(text, kept, [*rules, ":- not refuted."]):
        raise Disagreement(complaint, bodies=rules)


def check_reach(text: str, nodes: Iterable[dict], kept: set[int] | None) -> list[str]:
    """With `kept`, only the statements on those lines still forbid anything."""
    exceptions = [it for node in nodes for it in _exceptions(node)]
    _refute(text, kept, [body for _, body in exceptions], "more is possible than is said")
    return sorted({kind for kind, _ in exceptions})


def check_never_applies(text: str, lines: Iterable[int], kept: set[int] | None) -> list[str]:
    """Of a rule with one literal as its head, or of a constraint, the body never holds."""
    lines = set(lines)
    rules = [
        it for it in parse(text) if it.location.begin.line in lines and "head" in it.child_keys
    ]
    plain = [
        it
        for it in rules
        if str(it.head) == "#false" or re.fullmatch(r"-?\w+(\([\w,]*\))?", str(it.head))
    ]
    _refute(text, kept, [list(map(str, it.body)) for it in plain], "a statement does apply")
    return ["statements that never apply"] * bool(plain)
