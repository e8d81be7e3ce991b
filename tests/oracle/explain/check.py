"""Asks the binary the question of a program, and checks its answer."""

import clingo

from oracle import gringo_ls
from oracle.explain.conflicts import check_conflict, is_satisfiable
from oracle.explain.questions import annotations
from oracle.explain.trees import check_tree
from oracle.outcome import Disagreement
from oracle.solver import Solver, atom_of


def flags(text: str) -> list[str]:
    return [f"--{key}={it}" for key in ("atom", "expect", "const") for it in annotations(text, key)]


def check(text: str) -> list[str]:
    # Shrinking may leave a program that clingo rejects, or that it grounds without end.
    Solver(text)
    return check_report(text, gringo_ls.explain(text, flags(text)))


def check_report(text: str, report: dict) -> list[str]:
    expected = annotations(text, "expect")
    truth = is_satisfiable(text, None, [f":- not {literal}." for literal in expected])
    if report["result"] != ("satisfiable" if truth else "unsatisfiable"):
        raise Disagreement("clingo finds otherwise", result=report["result"])
    if not truth:
        return check_conflict(text, report, expected)
    answer = report["answer"]
    if not Solver(text).is_stable(frozenset(atom_of(clingo.parse_term(it)) for it in answer)):
        raise Disagreement("the answer is not a stable model", answer=answer)
    if any((it.removeprefix("not ") in answer) == it.startswith("not ") for it in expected):
        raise Disagreement("the answer does not meet an expectation", answer=answer)
    return check_tree(text, report["why"], answer) if report["why"] else []
