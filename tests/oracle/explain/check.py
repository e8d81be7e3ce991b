"""Asks the binary the question of a program, and checks its answer."""

import re

import clingo

from oracle import gringo_ls
from oracle.explain.conflicts import check_conflict, is_satisfiable
from oracle.explain.costs import check_cost
from oracle.explain.loopholes import check_loopholes
from oracle.explain.questions import annotations
from oracle.explain.reach import check_never_applies, check_reach
from oracle.explain.trees import check_tree, nodes_of
from oracle.outcome import Disagreement
from oracle.solver import Solver, atom_of


def flags(text: str) -> list[str]:
    keys = ("atom", "expect", "unwanted", "const")
    return [f"--{key}={it}" for key in keys for it in annotations(text, key)]


def check(text: str) -> list[str]:
    # Shrinking may leave a program that clingo rejects, or that it grounds without end.
    Solver(text)
    return check_report(text, gringo_ls.explain(text, flags(text)))


def check_report(text: str, report: dict) -> list[str]:
    demanded = annotations(text, "expect") + annotations(text, "unwanted")
    return sorted(set(_check_finding(text, report, demanded)))


def _check_finding(text: str, report: dict, demanded: list[str]) -> list[str]:
    truth = is_satisfiable(text, None, [f":- not {literal}." for literal in demanded])
    if report["result"] != ("satisfiable" if truth else "unsatisfiable"):
        raise Disagreement("clingo finds otherwise", result=report["result"])
    return (_check_answer if truth else _check_lack)(text, report, demanded)


def _check_answer(text: str, report: dict, demanded: list[str]) -> list[str]:
    answer, why = report["answer"], report["why"]
    if not Solver(text).is_stable(frozenset(atom_of(clingo.parse_term(it)) for it in answer)):
        raise Disagreement("the answer is not a stable model", answer=answer)
    if any((it.removeprefix("not ") in answer) == it.startswith("not ") for it in demanded):
        raise Disagreement("the answer does not meet an expectation", answer=answer)
    kinds = check_cost(text, report, demanded)
    if why:
        kinds += check_tree(text, why, answer) + check_reach(text, nodes_of(why), None)
    if otherwise := report.get("otherwise"):
        _check_finding(text, otherwise, [*demanded, why["atom"]])
        kinds.append(f"{otherwise['result']} with the atom")
    if optimum := report.get("optimum"):
        kinds += ["optima" for it in _check_answer(text, optimum, []) if it == "costs"]
    if "nearest" in report:
        kinds += check_loopholes(text, report, annotations(text, "unwanted"))
    return kinds


def _check_lack(text: str, report: dict, demanded: list[str]) -> list[str]:
    kinds = check_conflict(text, report, demanded)
    roots = [root for it in report["conflict"] for why in it["why"] for root in why["because"]]
    kinds += check_reach(text, (node for root in roots for node in nodes_of(root)), set())
    dead = (it["line"] for it in report["suspects"] if it["reason"].startswith("never applies"))
    kinds += check_never_applies(text, dead, set())
    for given in (it for it in report["suspects"] if it["reason"].endswith("is an answer set")):
        lines = text.splitlines()
        lines[given["line"] - 1] = "%"
        if not is_satisfiable("\n".join(lines), None, [f":- not {it}." for it in demanded]):
            raise Disagreement("the given is not alone in the way", given=given)
        kinds.append("givens")
    for remedy in report["constants"]:
        name = remedy["name"]
        changed = re.sub(rf"^% const: *{name}=.*", "%", text, flags=re.MULTILINE)
        changed += f"\n% const: {name}={remedy['value']}\n"
        if not is_satisfiable(changed, None, [f":- not {literal}." for literal in demanded]):
            raise Disagreement("the constant gives no answer set", constant=remedy)
        kinds.append("constants")
    return kinds
