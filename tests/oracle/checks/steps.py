"""Both theorems at each horizon of a program that is grounded as `<incmode>` does it."""

from collections.abc import Sequence

from clingo.ast import ASTType

from oracle import gringo_ls
from oracle.checks.theorems import Reference
from oracle.outcome import Disagreement, NotRun
from oracle.solver import Solver, parse
from oracle.specification import Specification

_HORIZONS = range(4)
_INCLUDE = "#include <incmode>."


def check(program: str, levels: Sequence[str] = gringo_ls.LEVELS) -> list[str]:
    if _INCLUDE not in program:
        raise NotRun("it is not incremental")
    outputs = {level: gringo_ls.complete(program, level) for level in levels}
    first = outputs[levels[0]]
    entries = first["predicates"] + first["constraints"]
    is_exact = all(entry["status"] != "partial" for entry in entries)
    labels = ["exact" if is_exact else "partial"]
    for horizon in _HORIZONS:
        try:
            reference = Reference(program, Solver(program.replace(_INCLUDE, ""), horizon=horizon))
        except NotRun as reason:
            if "redefinition" not in str(reason):
                raise
            # clingo also stops at some loops through a conditional literal.
            if is_exact and not (first["cycles"] and _has_conditional(program)):
                raise Disagreement("exact, but clingo stops", horizon=horizon, why=reason) from None
            return [*labels, "an atom is defined again"]
        for level, output in outputs.items():
            _compare(reference, output, level, horizon)
    return labels + reference.labels(Specification(first, levels[0], {first["horizon"]: 0}))


def _has_conditional(program: str) -> bool:
    bodies = (getattr(statement, "body", ()) for statement in parse(program))
    return any(item.ast_type == ASTType.ConditionalLiteral for body in bodies for item in body)


def _compare(reference: Reference, output: dict, level: str, horizon: int):
    # `<incmode>` adds query/1 whether or not the program mentions it.
    name = output["horizon"]
    query = {"name": "query/1", "status": "exact", "formulas": [f"∀T (query(T) ↔ T = {name})"]}
    if all(entry["name"] != query["name"] for entry in output["predicates"]):
        output = output | {"predicates": [*output["predicates"], query]}
    for specification in Specification.readings(output, level, {name: horizon}):
        for entry in specification.unexcused("a later step may"):
            raise Disagreement("partial", level=level, entry=entry)
        reference.check_theorems(specification)
