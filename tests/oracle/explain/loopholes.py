"""What is said to let a constraint pass must be false in the answer set, and the rest true."""

import re

from oracle.explain.reach import check_never_applies
from oracle.explain.trees import check_tree
from oracle.outcome import Disagreement
from oracle.solver import Solver, parse


def _holding(text: str, answer: list[str], literals: list[str]) -> list[bool]:
    lines = [line for line in text.splitlines() if line.startswith(("#const", "% const:"))]
    lines += [f"{atom}." for atom in answer]
    lines += [f"holding({number}) :- {it}." for number, it in enumerate(literals)]
    control = Solver("\n".join(lines)).control
    atoms = control.symbolic_atoms.by_signature("holding", 1)
    found = {it.symbol.arguments[0].number for it in atoms if it.is_fact}
    return [number in found for number in range(len(literals))]


def check_loopholes(text: str, report: dict, unwanted: list[str]) -> list[str]:
    dead = (it["line"] for it in report["nearest"] if it["never_applies"])
    kinds = check_never_applies(text, dead, set())
    for loophole in report["nearest"]:
        if loophole["kind"] != "constraint" or not text.splitlines()[
            loophole["line"] - 1
        ].startswith(":-"):
            continue
        root = {"text": "", "holds": True, "rules": [], "because": loophole["passes"]}
        check_tree(text, root, report["answer"])
        # With a variable, a pool or an interval, the text stands for other instances too.
        if re.search(r"[A-Z;_]|\.\.", loophole["instance"]):
            continue
        literals = sorted({str(it) for it in parse(f":- {loophole['instance']}.")[1].body})
        failing = _holding(text, report["answer"], literals).count(False)
        if not 1 <= failing <= len(loophole["passes"]):
            raise Disagreement("other literals let it pass", loophole=loophole)
        kinds.append("loopholes")
    body = report["claim"].removeprefix("%@ claim :- ").removesuffix(".")
    if _holding(text, report["answer"], [body]) != [True]:
        raise Disagreement("the claim allows the literals", claim=body, unwanted=unwanted)
    return kinds
