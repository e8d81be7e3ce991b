"""The output of `gringo-ls complete`, read and ready to be evaluated."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from oracle.logic.arguments import check_arguments
from oracle.logic.evaluation import Undecided, truth
from oracle.logic.interpretations import Batch, Mask
from oracle.logic.reader import Malformed, read
from oracle.logic.syntax import Formula, predicates_in
from oracle.logic.values import Value
from oracle.outcome import Disagreement


@dataclass(eq=False)
class Condition:
    """Something that an interpretation must satisfy, and the predicates that it depends on."""

    text: str
    predicates: set[str]
    holds: Callable[[Batch], Mask]
    formula: Formula | None = None


class Specification:
    """The formulas that are not `partial`, by predicate, and those of the constraints."""

    def __init__(self, output: dict, level: str, constants: Mapping[str, Value]):
        self.level = level
        self.tightness: str = output["tightness"]
        self.cycles: list[dict] = output["cycles"]
        self.partial = [
            entry
            for entry in output["predicates"] + output["constraints"]
            if entry["status"] == "partial"
        ]

        def conditions(entry: dict) -> list[Condition]:
            texts = [] if entry["status"] == "partial" else entry["formulas"]
            return [_condition(text, level, constants) for text in texts]

        self.definitions = {entry["name"]: conditions(entry) for entry in output["predicates"]}
        self.conditions = [
            *(each for definition in self.definitions.values() for each in definition),
            *(each for entry in output["constraints"] for each in conditions(entry)),
        ]


def _condition(text: str, level: str, constants: Mapping[str, Value]) -> Condition:
    try:
        formula = read(text, constants)
        check_arguments(formula, level)
    except Malformed as error:
        raise Disagreement("malformed formula", level=level, formula=text, why=error) from None
    evaluate = truth(formula)

    def holds(batch: Batch) -> Mask:
        try:
            return evaluate(batch)
        except Undecided as error:
            raise Undecided(f"{error}\nlevel: {level}\nformula: {text}") from None

    return Condition(text, predicates_in(formula), holds, formula)
