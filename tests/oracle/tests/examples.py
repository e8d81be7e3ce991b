"""The example programs in `tests/programs`, and output written in place of the binary's."""

import re
from pathlib import Path

from oracle.checks.theorems import Reference
from oracle.specification import Specification

PROGRAMS = Path(__file__).parents[2] / "programs"


def examples(*folders: str) -> list[Path]:
    return [path for folder in folders for path in sorted((PROGRAMS / folder).glob("*.lp"))]


def name_of(path: Path) -> str:
    return f"{path.parent.name}/{path.stem}"


COMPLETED = examples("paper", "language", "cycles")


def expected_tightness(program: str) -> str:
    return re.search(r"^% tightness: (\S+)", program, re.MULTILINE)[1]


def reference_formulas(program: str) -> list[str]:
    return re.findall(r"^%= (.*)", program, re.MULTILINE)


def written(reference: Reference, formulas: list[str], tightness="tight", cycles=()):
    """A specification in which each formula is filed under the first predicate that it names."""
    entries = {predicate: [] for predicate, _ in reference.atoms}
    unfiled = []
    for formula in formulas:
        names = re.findall(r"-?[a-z]\w*", formula)
        owners = [p for name in names for p in entries if p.startswith(f"{name}/")]
        (entries[owners[0]] if owners else unfiled).append(formula)
    output = {
        "tightness": tightness,
        "predicates": [{"name": n, "status": "exact", "formulas": f} for n, f in entries.items()],
        "constraints": [{"status": "exact", "formulas": unfiled}],
        "cycles": list(cycles),
    }
    return Specification(output, "integer", reference.solver.constants)
