"""Turns terms without aggregates into functions of an assignment."""

from collections.abc import Callable, Collection
from itertools import product
from operator import itemgetter

from oracle.logic import values
from oracle.logic.syntax import (
    Binary,
    Function,
    Placeholder,
    Pool,
    Precomputed,
    Term,
    Unary,
    Variable,
    descendants,
)
from oracle.logic.values import Value

Assignment = dict[Variable, Value]


def variables_in(term: Term) -> frozenset[Variable]:
    if type(term) is Variable:
        return frozenset((term,))
    return frozenset(tree for tree in descendants(term) if type(tree) is Variable)


def is_single(term: Term) -> bool:
    """Whether the term has at most one value, having no pool and no interval."""
    return type(term) is Variable or not any(
        type(tree) is Pool or (type(tree) is Binary and tree.operator == "..")
        for tree in descendants(term)
    )


def value_of(term: Term) -> Callable[[Assignment], Value | None]:
    """For a term that `is_single`. `None` stands for "no value"."""
    match term:
        case Variable():
            return itemgetter(term)
        case Precomputed(value) | Placeholder(_, value):
            return lambda _: value
        case Function(name, arguments):
            parts = tuple_of(arguments)
            return lambda at: None if None in (row := parts(at)) else values.function(name, row)
        case Unary(operator, operand):
            apply, inner = values.UNARY[operator], value_of(operand)
            return lambda at: None if (value := inner(at)) is None else apply(value)
    apply, left, right = values.BINARY[term.operator], value_of(term.left), value_of(term.right)

    def operation(at):
        first, second = left(at), right(at)
        return apply(first, second) if type(first) is int and type(second) is int else None

    return operation


def tuple_of(terms: list[Term]) -> Callable[[Assignment], tuple]:
    if len(terms) > 1 and all(type(term) is Variable for term in terms):
        return itemgetter(*terms)
    parts = [value_of(term) for term in terms]
    return lambda at: tuple([part(at) for part in parts])


def values_of(term: Term) -> Callable[[Assignment], Collection[Value]]:
    """The paper's [t]."""
    if is_single(term):
        single = value_of(term)
        return lambda at: () if (value := single(at)) is None else (value,)
    several = _several_values_of(term)
    if variables_in(term):
        return several
    constant = several({})
    return lambda _: constant


def _several_values_of(term: Term):
    match term:
        case Pool(members):
            parts = [values_of(member) for member in members]
            return lambda at: {value for part in parts for value in part(at)}
        case Function(name, arguments):
            parts = [values_of(argument) for argument in arguments]
            return lambda at: {
                values.function(name, row) for row in product(*(part(at) for part in parts))
            }
        case Unary(operator, operand):
            apply, inner = values.UNARY[operator], values_of(operand)
            return lambda at: set(map(apply, inner(at))) - {None}
    left, right = values_of(term.left), values_of(term.right)

    def integers(at):
        return [[value for value in side(at) if type(value) is int] for side in (left, right)]

    def interval(at):
        starts, ends = integers(at)
        return range(min(starts), max(ends) + 1) if starts and ends else ()

    if term.operator == "..":
        return interval
    apply = values.BINARY[term.operator]
    return lambda at: {apply(*pair) for pair in product(*integers(at))} - {None}
