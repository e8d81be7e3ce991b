"""Where clingo follows no rule, a formula is either true or marked as partial for that reason."""

from collections.abc import Sequence

from oracle import gringo_ls
from oracle.checks.theorems import Reference
from oracle.outcome import Disagreement
from oracle.specification import Specification


def check(program: str, levels: Sequence[str] = ("integer",)) -> list[str]:
    reference = Reference(program)
    for level in levels:
        output = gringo_ls.complete(program, level)
        specification = Specification(output, level, reference.solver.constants)
        for entry in specification.partial:
            if not any(note.startswith("clingo 5.8 may") for note in entry["notes"]):
                raise Disagreement("partial", level=level, entry=entry)
        reference.check_models_satisfy(specification)
        if not specification.partial and specification.tightness != "not-tight":
            reference.check_no_other_model(specification)
    return ["partial" if specification.partial else "exact"]
