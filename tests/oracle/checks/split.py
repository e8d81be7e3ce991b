"""What is said about an encoding alone stays true with its instance and its constants."""

import re
from collections.abc import Sequence

from oracle import gringo_ls
from oracle.checks.theorems import Reference
from oracle.outcome import Disagreement
from oracle.solver import Solver
from oracle.specification import Specification

_INSTANCE = re.compile(r"^% instance: (.*)", re.MULTILINE)


def check(program: str, levels: Sequence[str] = gringo_ls.LEVELS[1:]) -> list[str]:
    instance = "\n".join(_INSTANCE.findall(program))
    given = {predicate for predicate, _ in Solver(instance).literals}
    reference = Reference(f"{program}\n{instance}")
    for level in levels:
        output = gringo_ls.complete(program, level)
        # The definition of a predicate says what holds if no other file adds to it.
        own = [entry for entry in output["predicates"] if entry["name"] not in given]
        silent = [{"name": name, "status": "input", "formulas": []} for name in given]
        output["predicates"] = own + silent
        for specification in Specification.readings(output, level, reference.solver.constants):
            for entry in specification.unexcused():
                raise Disagreement("partial", level=level, entry=entry)
            reference.check_models_satisfy(specification)
    return reference.labels(specification)
