"""The reading of a `least` cycle: its predicates are the least that satisfy their definitions."""

from oracle.logic.evaluation import solutions
from oracle.logic.interpretations import Batch, Mask
from oracle.logic.syntax import (
    Atom,
    Connective,
    Formula,
    Not,
    Quantified,
    Term,
    predicates_in,
)
from oracle.outcome import Disagreement
from oracle.specification import Condition, Specification


def least_condition(specification: Specification, component: list[str]) -> Condition:
    """Holds where each atom of the component is reached by applying the definitions from nothing.

    Where the definitions hold too, that makes the predicates their least fixed point.
    """
    derivations, predicates, texts = {}, set(component), []
    for predicate in component:
        condition, arguments, body = _definition(specification, predicate)
        if not _is_positive(body, set(component), True):
            kind = "a definition is not positive in its least cycle"
            raise Disagreement(kind, level=specification.level, formula=condition.text)
        derivations[predicate] = solutions(arguments, body)
        predicates |= condition.predicates
        texts.append(condition.text)

    def holds(batch: Batch) -> Mask:
        given = {atom: mask for atom, mask in batch.masks.items() if atom[0] not in component}
        reached, before = {}, None
        while reached != before:
            before, stage = reached, Batch(batch.everywhere, given | reached)
            reached = {
                (predicate, row): within
                for predicate, derive in derivations.items()
                for row, mask in derive(stage).items()
                if (within := mask & batch.masks.get((predicate, row), 0))
            }
        result = batch.everywhere
        for predicate in component:
            for row, mask in batch.extents[predicate].items():
                result &= ~mask | reached.get((predicate, row), 0)
        return result

    return Condition("the least solution of " + "; ".join(texts), predicates, holds)


def _definition(
    specification: Specification, predicate: str
) -> tuple[Condition, list[Term], Formula]:
    conditions = specification.definitions.get(predicate, [])
    for condition in conditions:
        formula = condition.formula
        while type(formula) is Quantified and formula.quantifier == "∀":
            formula = formula.body
        match formula:
            case Connective("↔", [Atom(name, arguments), body]) if name == predicate:
                return condition, arguments, body
            case Atom(name, []) if name == predicate:
                return condition, [], Connective("∧", [])
            case Not(Atom(name, arguments)) if name == predicate:
                return condition, arguments, Connective("∨", [])
    raise Disagreement(
        "a predicate of a least cycle has no definition of the form p(…) ↔ F",
        level=specification.level,
        predicate=predicate,
        formulas="; ".join(condition.text for condition in conditions),
    )


def _is_positive(formula: Formula, component: set[str], positive: bool) -> bool:
    match formula:
        case Atom(predicate) if predicate in component:
            return positive
        case Not(operand):
            return _is_positive(operand, component, not positive)
        case Connective("→", [left, right]):
            return _is_positive(Connective("∨", [Not(left), right]), component, positive)
        case Connective("∧" | "∨", operands):
            return all(_is_positive(operand, component, positive) for operand in operands)
        case Quantified("∀" | "∃", _, body):
            return _is_positive(body, component, positive)
    return not predicates_in(formula) & component
