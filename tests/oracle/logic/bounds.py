"""Finds a finite range for a variable from linear constraints such as `1 < X < Y ∧ Y + 1 ≤ 5`.

A value that is no integer counts as -∞ or +∞, by its place in the order. So a general variable
with two finite bounds is an integer between them.
"""

from collections.abc import Iterator
from math import inf

from oracle.logic import values
from oracle.logic.goals import Goal, Literal
from oracle.logic.syntax import Binary, Comparison, Membership, Pool, Term, Unary, Variable
from oracle.logic.terms import Assignment, is_single, value_of, values_of, variables_in

# Factors by variable. The key `None` holds the constant.
Linear = dict[Variable | None, int]
_ROUNDS = 12


class _Unsatisfiable(Exception):
    pass


def narrowest_range(goals: list[Goal], known: Assignment) -> tuple[Variable | None, range] | None:
    """A variable and a range that holds its value in every solution, if there is such a pair.

    The range is empty, and the variable may be `None`, if there is no solution.
    """
    try:
        inequalities = [each for goal in goals for each in _inequalities(goal, known)]
    except _Unsatisfiable:
        return None, range(0)
    lowest, highest = {}, {}
    for _ in range(_ROUNDS):
        before = (dict(lowest), dict(highest))
        for inequality in inequalities:
            _tighten(inequality, lowest, highest)
        if before == (lowest, highest):
            break
    ranges = [(v, range(lowest[v], highest[v] + 1)) for v in lowest if v in highest]
    return min(ranges, key=lambda pair: pair[1].stop - pair[1].start, default=None)


def _tighten(inequality: Linear, lowest: dict, highest: dict):
    """Uses the fact that the sum `inequality` is at most 0."""
    factors = {v: factor for v, factor in inequality.items() if v is not None and factor}
    for variable, factor in factors.items():
        rest = inequality.get(None, 0) + sum(
            f * (lowest.get(v, -inf) if f > 0 else highest.get(v, inf))
            for v, f in factors.items()
            if v is not variable
        )
        if rest == -inf:
            continue
        if factor > 0:
            highest[variable] = min(highest.get(variable, inf), -rest // factor)
        else:
            lowest[variable] = max(lowest.get(variable, -inf), -(rest // factor))


def _inequalities(goal: Goal, known: Assignment) -> Iterator[Linear]:
    if type(goal) is not Literal or not goal.positive:
        return
    match goal.formula:
        case Comparison("<" | "≤" as relation, left, right):
            yield from _at_most(left, right, relation == "<", known)
        case Comparison(">" | "≥" as relation, left, right):
            yield from _at_most(right, left, relation == ">", known)
        case Membership(argument, Binary("..", start, end)):
            yield from _at_most(start, argument, False, known)
            yield from _at_most(argument, end, False, known)
        case Membership(argument, term) if type(term) is not Pool:
            yield from _at_most(argument, term, False, known)
            yield from _at_most(term, argument, False, known)


def _at_most(left: Term, right: Term, strict: bool, known: Assignment) -> Iterator[Linear]:
    for side, other, above in ((left, right, True), (right, left, False)):
        if variables_in(side) <= known.keys():
            possible = values_of(side)(known)
            if not possible:
                raise _Unsatisfiable
            beyond = all(type(v) is not int and (v != values.INFIMUM) == above for v in possible)
            if beyond and _is_integer(other):
                raise _Unsatisfiable
    sides = [None if _may_flip_a_sign(t) else _linear(t, known) for t in (left, right)]
    if None not in sides:
        yield _sum(_sum(sides[0], sides[1], -1), {None: int(strict)}, 1)


def _is_integer(term: Term) -> bool:
    """Whether all the values that the term may have are integers."""
    match term:
        case Variable(_, integer):
            return integer
        case Unary("-", operand):
            return _is_integer(operand)
    return type(term) in (Unary, Binary)


def _may_flip_a_sign(term: Term) -> bool:
    """`-X` reverses the order of integers, but leaves `a` above them all."""
    return type(term) is Unary and not _is_integer(term) and bool(variables_in(term))


def _linear(term: Term, known: Assignment) -> Linear | None:
    if variables_in(term) <= known.keys():
        value = value_of(term)(known) if is_single(term) else None
        return {None: value} if type(value) is int else None
    match term:
        case Variable():
            return {term: 1}
        case Unary("-", operand) if inner := _linear(operand, known):
            return _sum({}, inner, -1)
        case Binary("+" | "-" | "*" as operator, left, right):
            first, second = _linear(left, known), _linear(right, known)
            if first is None or second is None:
                return None
            if operator != "*":
                return _sum(first, second, 1 if operator == "+" else -1)
            for constant, other in ((first, second), (second, first)):
                if constant.keys() == {None}:
                    return _sum({}, other, constant[None])
    return None


def _sum(first: Linear, second: Linear, factor: int) -> Linear:
    return {key: first.get(key, 0) + factor * second.get(key, 0) for key in first | second}
