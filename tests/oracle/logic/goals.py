"""Formulas as goals of a search: negation pushed inwards, no `∀`, aggregates named by variables."""

from dataclasses import dataclass, replace

from oracle.logic.syntax import (
    Aggregate,
    Atom,
    Binary,
    Comparison,
    Connective,
    Element,
    Formula,
    Function,
    IsInteger,
    Membership,
    Not,
    Pool,
    Precomputed,
    Quantified,
    Term,
    Unary,
    Variable,
)
from oracle.logic.terms import variables_in

goal = dataclass(slots=True, eq=False)
_OPPOSITE = {"=": "≠", "≠": "=", "<": "≥", "≥": "<", ">": "≤", "≤": ">"}


@goal
class Literal:
    free: frozenset[Variable]
    formula: Atom | Comparison | Membership | IsInteger
    positive: bool


@goal
class Either:
    """Each branch is a conjunction."""

    free: frozenset[Variable]
    branches: list[list["Goal"]]


@goal
class Some:
    """`∃…` if positive, otherwise `¬∃…`. It binds the variables of `body` that are not free."""

    free: frozenset[Variable]
    body: list["Goal"]
    positive: bool


@goal
class Total:
    """`result` is the value of an aggregate, which depends on the variables `inputs`."""

    free: frozenset[Variable]
    inputs: frozenset[Variable]
    result: Variable
    function: str
    elements: list[tuple[list[Term], list["Goal"]]]


Goal = Literal | Either | Some | Total


def free_in(goals: list[Goal]) -> frozenset[Variable]:
    return frozenset().union(*[goal.free for goal in goals])


def member(argument: Term, term: Term) -> Literal:
    return Literal(variables_in(argument) | variables_in(term), Membership(argument, term), True)


def either(branches: list[list[Goal]]) -> Either:
    return Either(frozenset().union(*map(free_in, branches)), branches)


def goals_of(formula: Formula, positive: bool = True) -> list[Goal]:
    """A conjunction that is equivalent to the formula, or to its negation."""
    match formula:
        case Not(operand):
            return goals_of(operand, not positive)
        case Connective("↔", [left, right]):
            both = goals_of(left) + goals_of(right, positive)
            return [either([both, goals_of(left, False) + goals_of(right, not positive)])]
        case Connective("→", [left, right]):
            return goals_of(Connective("∨", [Not(left), right]), positive)
        case Connective(symbol, operands):
            parts = [goals_of(operand, positive) for operand in operands]
            if (symbol == "∧") == positive:
                return [goal for part in parts for goal in part]
            return [either(parts)]
        case Quantified("∃!", variables, body):
            count = Aggregate("#count", [Element(variables, variables, body)])
            return goals_of(Comparison("=", count, Precomputed(1)), positive)
        case Quantified(quantifier, variables, body):
            goals = goals_of(body, quantifier == "∃")
            return [Some(free_in(goals) - set(variables), goals, (quantifier == "∃") == positive)]
    return _literal(formula, positive)


def _literal(formula: Formula, positive: bool) -> list[Goal]:
    names = _Names()
    match formula:
        case Atom(predicate, arguments):
            formula = Atom(predicate, [names.plain(argument) for argument in arguments])
        case IsInteger(argument):
            formula = IsInteger(names.plain(argument))
        case Membership(argument, term):
            formula = Membership(names.plain(argument), names.plain(term))
        case Comparison(relation, left, right):
            relation, positive = relation if positive else _OPPOSITE[relation], True
            sides = names.plain(left), names.plain(right)
            formula = Membership(*sides) if relation == "=" else Comparison(relation, *sides)
    literal = Literal(frozenset(names.variables), formula, positive)
    if not names.totals:
        return [literal]
    body = [*names.totals, literal]
    return [Some(free_in(body) - {total.result for total in names.totals}, body, True)]


class _Names:
    """Replaces the aggregates in terms by variables, and notes all the variables that remain."""

    def __init__(self):
        self.totals: list[Total] = []
        self.variables: list[Variable] = []

    def plain(self, term: Term) -> Term:
        match term:
            case Variable():
                self.variables.append(term)
            case Function(name, arguments):
                return Function(name, [self.plain(argument) for argument in arguments])
            case Unary(_, operand):
                return replace(term, operand=self.plain(operand))
            case Binary(operator, left, right):
                return Binary(operator, self.plain(left), self.plain(right))
            case Pool(members):
                return Pool([self.plain(part) for part in members])
            case Aggregate():
                self.totals.append(_total(term))
                return self.plain(self.totals[-1].result)
        return term


def _total(aggregate: Aggregate) -> Total:
    elements, inputs = [], frozenset()
    for element in aggregate.elements:
        names = _Names()
        terms = [names.plain(term) for term in element.terms]
        goals = [*names.totals, *goals_of(element.condition)]
        local = {*element.variables, *(total.result for total in names.totals)}
        inputs |= free_in(goals).union(names.variables) - local
        elements.append((terms, goals))
    result = Variable("total")
    return Total(inputs | {result}, inputs, result, aggregate.function, elements)
