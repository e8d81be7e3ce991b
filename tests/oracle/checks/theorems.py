"""Theorem 1: stable models satisfy the completion. Theorem 2: if it is tight, nothing else does."""

from collections.abc import Sequence

from oracle import gringo_ls
from oracle.logic.interpretations import Batch, Interpretation, members, show_atoms
from oracle.model_search import ModelSearch
from oracle.outcome import Disagreement
from oracle.solver import Solver
from oracle.specification import Condition, Specification

_MODELS = 256
_DOUBTFUL = 16


class Reference:
    """What clingo says about a small program, to which specifications are then compared."""

    def __init__(self, program: str, solver: Solver | None = None):
        self.program = program
        self.solver = solver or Solver(program)
        self.atoms = self.solver.literals.keys()
        self.models = self.solver.stable_models(_MODELS)
        self.batch = Batch.of(self.models)
        self.search = ModelSearch(self.atoms, self.models)

    def specification(self, level: str) -> Specification:
        """What gringo-ls prints for the program, none of which may be partial."""
        output = gringo_ls.complete(self.program, level)
        specification = Specification(output, level, self.solver.constants)
        if specification.partial:
            raise Disagreement("partial", level=level, entry=specification.partial[0])
        return specification

    def check_theorems(self, specification: Specification):
        self.check_models_satisfy(specification)
        if not specification.partial and specification.tightness != "not-tight":
            self.check_no_other_model(specification)

    def check_models_satisfy(self, specification: Specification, extra: Sequence[Condition] = ()):
        check_satisfied(specification, [*specification.conditions, *extra], self.models, self.batch)

    def check_no_other_model(self, specification: Specification, extra: Sequence[Condition] = ()):
        stable = set(self.models)
        others = [m for m in self.search.models(specification, list(extra)) if m not in stable]
        # Beyond the limit on enumeration, only clingo can tell whether a model is stable. It may
        # list one model several times, and each counts towards that limit.
        others.sort(key=lambda model: (model <= self.atoms, len(model)))
        for model in others[:_DOUBTFUL]:
            if len(self.models) < _MODELS or not self.solver.is_stable(model):
                raise self._unstable(specification, model)

    def _unstable(self, specification: Specification, model: Interpretation) -> Disagreement:
        details = {"level": specification.level, "tightness": specification.tightness}
        details["interpretation"] = show_atoms(model)
        suspects = specification.conditions
        if self.models:
            nearest = min(self.models, key=lambda stable: len(stable ^ model))
            details["nearest stable model"] = show_atoms(nearest)
            differing = {predicate for predicate, _ in nearest ^ model}
            suspects = [each for each in suspects if each.predicates & differing]
        details["formulas"] = "".join(f"\n  {condition.text}" for condition in suspects)
        return Disagreement("a model of the formulas is not stable", **details)

    def labels(self, specification: Specification) -> list[str]:
        """What the summary counts about a program that has passed."""
        models = ("no model", "one model", "several models")[min(len(self.models), 2)]
        return [specification.tightness, models]


def check_satisfied(
    specification: Specification,
    conditions: list[Condition],
    models: list[Interpretation],
    batch: Batch,
):
    unlisted = {name for name, extent in batch.extents.items() if extent}
    if unlisted := unlisted - specification.definitions.keys():
        raise Disagreement("a predicate has no entry", predicates=" ".join(sorted(unlisted)))
    for condition in conditions if models else ():
        if violated := batch.everywhere ^ condition.holds(batch):
            model = min((models[number] for number in members(violated)), key=len)
            raise Disagreement(
                "a stable model violates a formula",
                level=specification.level,
                formula=condition.text,
                interpretation=show_atoms(a for a in model if a[0] in condition.predicates)[:2000],
            )


def check(program: str, levels: Sequence[str] = gringo_ls.LEVELS) -> list[str]:
    reference = Reference(program)
    for level in levels:
        output = gringo_ls.complete(program, level)
        readings = Specification.readings(output, level, reference.solver.constants)
        for specification in readings:
            for entry in specification.unexcused():
                raise Disagreement("partial", level=level, entry=entry)
            reference.check_theorems(specification)
    labels = reference.labels(specification) + ["by cases"] * (len(readings) > 1)
    if specification.partial:
        return [*labels, "partial"]
    if specification.tightness != "not-tight":
        labels.append("searched exhaustively" if reference.search.exhaustive else "near misses")
    return [*labels, "exact"]
