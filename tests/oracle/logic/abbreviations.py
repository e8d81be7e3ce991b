"""Spells out what the level `readable` abbreviates, by the definitions in docs/notation.md."""

from dataclasses import replace

from oracle.logic.reader import ANONYMOUS, Malformed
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
    Quantified,
    Term,
    Unary,
    Variable,
    descendants,
)
from oracle.logic.terms import is_single


def spelled_out(formula: Formula) -> Formula:
    """The formula with a variable for each `_`, and for each operation outside `∈`."""
    match formula:
        case Not(operand):
            return Not(spelled_out(operand))
        case Connective(symbol, operands):
            return Connective(symbol, [spelled_out(operand) for operand in operands])
        case Quantified(_, _, body):
            return replace(formula, body=spelled_out(body))
        case Membership(argument, Pool(members)) if any(map(_anonymous_in, members)):
            return Connective("∨", [spelled_out(Membership(argument, one)) for one in members])
    values = _Values(_anonymous_in(formula))
    match formula:
        case Atom(predicate, arguments):
            formula = Atom(predicate, [values.named(argument) for argument in arguments])
        case Comparison(relation, left, right):
            formula = Comparison(relation, values.named(left), values.named(right))
        case Membership(argument, term):
            formula = Membership(values.named(argument), term)
        case IsInteger(argument):
            formula = IsInteger(values.named(argument))
    return (
        Quantified("∃", values.variables, values.within(formula)) if values.variables else formula
    )


def _anonymous_in(tree) -> list[Variable]:
    """Those outside aggregates, whose conditions have atomic formulas of their own."""
    trees = descendants(tree)
    inner = {id(part) for each in trees if type(each) is Aggregate for part in descendants(each)}
    outer = [each for each in trees if id(each) not in inner]
    return [each for each in outer if type(each) is Variable and each.name == ANONYMOUS]


class _Values:
    """Variables that stand for the values of operations, with the memberships that say so."""

    def __init__(self, variables: list[Variable]):
        self.variables = list(variables)
        self.memberships: list[Formula] = []

    def within(self, formula: Formula) -> Formula:
        return Connective("∧", [*self.memberships, formula])

    def named(self, term: Term) -> Term:
        match term:
            case Function(name, arguments):
                return Function(name, [self.named(argument) for argument in arguments])
            case Unary("-", Function() as function):
                return Unary("-", self.named(function))
            case Aggregate(function, elements):
                return Aggregate(function, [_element(element) for element in elements])
            case Unary() | Binary():
                if not is_single(term):
                    raise Malformed("a term with several values stands outside the right side of ∈")
                self.variables.append(Variable("value"))
                self.memberships.append(Membership(self.variables[-1], term))
                return self.variables[-1]
        return term


def _element(element: Element) -> Element:
    values = _Values(element.variables)
    terms = [values.named(term) for term in element.terms]
    return Element(values.variables, terms, values.within(spelled_out(element.condition)))
