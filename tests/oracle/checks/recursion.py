"""What gringo-ls says about cycles: `harmless`, `least` and `never-true`."""

import re
from collections.abc import Sequence

from oracle import gringo_ls
from oracle.checks.fixed_points import least_condition
from oracle.checks.ground_loops import find_loop, ground_edges
from oracle.checks.theorems import Reference
from oracle.logic.interpretations import show_atom, show_atoms
from oracle.outcome import Disagreement
from oracle.specification import Specification

_PREDICATE = re.compile(r"-?[_']*[a-z][\w']*/\d+")


def check(program: str, levels: Sequence[str] = gringo_ls.LEVELS) -> list[str]:
    reference = Reference(program)
    specifications = [reference.specification(level) for level in levels]
    check_no_loop(reference, specifications[0])
    for specification in specifications:
        check_models(reference, specification)
    warnings = [d for d in gringo_ls.diagnostics(program) if d["code"] == "never-true"]
    for warning in warnings:
        check_never_true(reference, warning["message"])
    labels = reference.labels(specifications[0]) + ["never-true warnings"] * len(warnings)
    return labels + [f"{cycle['kind']} cycles" for cycle in specifications[0].cycles]


def check_no_loop(reference: Reference, specification: Specification):
    harmless = [cycle for cycle in specification.cycles if cycle["kind"] == "harmless"]
    claimed = {predicate for cycle in harmless for predicate in cycle["predicates"]}
    if specification.tightness != "not-tight":
        claimed |= specification.definitions.keys()
    if not claimed:
        return
    if loop := find_loop(ground_edges(reference.program, reference.atoms), claimed):
        raise Disagreement(
            "a positive loop where none is said to be",
            tightness=specification.tightness,
            loop=" → ".join(map(show_atom, loop)),
            reasons="; ".join(cycle["reason"] for cycle in harmless),
        )


def check_models(reference: Reference, specification: Specification):
    cycles = specification.cycles
    least = [
        least_condition(specification, cycle["predicates"])
        for cycle in cycles
        if cycle["kind"] == "least"
    ]
    reference.check_models_satisfy(specification, least)
    if specification.tightness != "not-tight":
        reference.check_no_other_model(specification)
    elif all(cycle["kind"] != "unresolved" for cycle in cycles):
        reference.check_no_other_model(specification, least)


def check_never_true(reference: Reference, message: str):
    predicates = set(_PREDICATE.findall(message))
    if not predicates:
        raise Disagreement("a never-true warning names no predicate", message=message)
    for model in reference.models:
        if atoms := [atom for atom in model if atom[0] in predicates]:
            kind = "a never-true atom is true"
            raise Disagreement(kind, message=message, interpretation=show_atoms(atoms))
