"""The output of `gringo-ls complete`, read and ready to be evaluated."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from oracle.logic.abbreviations import spelled_out
from oracle.logic.arguments import check_arguments
from oracle.logic.evaluation import Undecided, truth
from oracle.logic.interpretations import Batch, Mask
from oracle.logic.reader import Malformed, read
from oracle.logic.syntax import Formula, predicates_in
from oracle.logic.values import Value
from oracle.outcome import Disagreement

Read = Callable[[str, Mapping[str, Value]], Formula]


@dataclass(eq=False)
class Condition:
    """Something that an interpretation must satisfy, and the predicates that it depends on."""

    text: str
    predicates: set[str]
    holds: Callable[[Batch], Mask]
    formula: Formula | None = None


class Specification:
    """The formulas that are not `partial`, by predicate, and those of the constraints."""

    def __init__(self, output: dict, level: str, constants: Mapping[str, Value], read: Read = read):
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
            return [_condition(text, level, constants, read) for text in entry.get("sure", texts)]

        self.definitions = {entry["name"]: conditions(entry) for entry in output["predicates"]}
        self.conditions = [
            *(each for definition in self.definitions.values() for each in definition),
            *(each for entry in output["constraints"] for each in conditions(entry)),
        ]

    @classmethod
    def readings(
        cls, output: dict, level: str, constants: Mapping[str, Value], read: Read = read
    ) -> list["Specification"]:
        """The whole definitions and, if some are split by pattern, those by cases."""
        outputs = [output]
        if any("cases" in entry for entry in output["predicates"]):
            outputs.append(output | {"predicates": [_by_cases(it) for it in output["predicates"]]})
        return [cls(each, level, constants, read) for each in outputs]

    def unexcused(self, *excuses: str) -> list[dict]:
        """The entries that are partial for no corner of clingo's, and for none of the excuses."""
        starts = ("clingo 5.8 may", *excuses)
        return [it for it in self.partial if not any(n.startswith(starts) for n in it["notes"])]


def _by_cases(entry: dict) -> dict:
    """A partial case gives no formula, so the entry stays partial and keeps those of the others."""
    cases = [case for case in entry.get("cases", [entry]) if case["status"] != "partial"]
    return entry | {"sure": [text for case in cases for text in case["formulas"]]}


def _condition(text: str, level: str, constants: Mapping[str, Value], read: Read) -> Condition:
    try:
        formula = read(text, constants)
        if level == "readable":
            formula = spelled_out(formula)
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
