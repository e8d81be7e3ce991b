"""Checks that outside the right side of `∈` every term has exactly one value."""

from oracle.logic import values
from oracle.logic.reader import ANONYMOUS, Malformed
from oracle.logic.syntax import (
    Aggregate,
    Binary,
    Formula,
    Function,
    Membership,
    Placeholder,
    Pool,
    Precomputed,
    Term,
    Unary,
    Variable,
    children,
    descendants,
)


def check_arguments(formula: Formula, level: str):
    """Raises `Malformed` unless the formula keeps to what `level` allows."""
    names = {tree.name for tree in descendants(formula) if type(tree) is Variable}
    if ANONYMOUS in names and level != "readable":
        raise Malformed(f"level {level} has a `{ANONYMOUS}`")
    pending = [formula]
    while pending:
        tree = pending.pop()
        kind = type(tree)
        if kind is Membership:
            pending.append(tree.argument)
            pending.extend(t for t in descendants(tree.term) if type(t) is Aggregate)
            continue
        if kind is Pool:
            raise Malformed("a pool stands outside the right side of ∈")
        if kind in (Unary, Binary) and not (_is_integer(tree, level) or _is_symbolic(tree)):
            raise Malformed(f"`{tree.operator}` may not have exactly one value, outside ∈")
        if level in ("raw", "simplified") and any(
            v.integer for v in getattr(tree, "variables", ())
        ):
            raise Malformed(f"level {level} has an integer variable")
        pending.extend(children(tree))


def _is_integer(term: Term, level: str) -> bool:
    match term:
        case Variable(_, integer):
            return integer
        case Precomputed(value):
            return type(value) is int
        case Placeholder(_, value):
            return type(value) is int and level == "integer"
        case Aggregate(function):
            return function in ("#count", "#sum", "#sum+")
        case Unary(_, operand):
            return _is_integer(operand, level)
        case Binary(operator, left, right):
            operands = _is_integer(left, level) and _is_integer(right, level)
            return operands and _is_total(operator, right)
    return False


def _is_total(operator: str, right: Term) -> bool:
    if operator in ("/", "\\"):
        return type(right) is Precomputed and right.value != 0
    if operator == "**":
        return type(right) is Precomputed and right.value >= 0
    return operator != ".."


def _is_symbolic(term: Term) -> bool:
    """`a`, `-a`, `-f(X)`: terms whose minus is a sign and no arithmetic."""
    match term:
        case Unary("-", operand):
            return _is_symbolic(operand)
        case Placeholder(_, value):
            return values.is_function(value)
    return type(term) is Function
