"""Precomputed terms, with clingo's order and arithmetic.

An integer is an `int`. Every other value is a tuple that starts with its rank in the order.
"""

import operator

Value = int | tuple

INFIMUM = (0,)
SUPREMUM = (6,)
_INTEGER, _CONSTANT, _STRING, _FUNCTION = 1, 2, 4, 5


def string(text: str) -> Value:
    return (_STRING, text)


def function(name: str, arguments: tuple = (), negative: bool = False) -> Value:
    """A constant, a function term, or with the empty name a tuple."""
    return (_FUNCTION if arguments else _CONSTANT, negative, len(arguments), name, arguments)


def is_function(value: Value) -> bool:
    return type(value) is tuple and value[0] in (_CONSTANT, _FUNCTION)


def arguments_of(value: Value, name: str, arity: int) -> tuple | None:
    """The arguments of `value` if it has the form `name(…)` with that arity."""
    return value[4] if is_function(value) and value[1:4] == (False, arity, name) else None


def subterms(value: Value):
    yield value
    if is_function(value):
        for argument in value[4]:
            yield from subterms(argument)


def order(value: Value) -> tuple:
    """A key that sorts values as clingo does."""
    if type(value) is int:
        return (_INTEGER, value)
    if value[0] == _FUNCTION:
        return (*value[:4], tuple(map(order, value[4])))
    return value


def _ordered(relation):
    def compare(left: Value, right: Value) -> bool:
        if type(left) is int and type(right) is int:
            return relation(left, right)
        return relation(order(left), order(right))

    return compare


RELATIONS = {
    "=": operator.eq,
    "≠": operator.ne,
    "<": _ordered(operator.lt),
    ">": _ordered(operator.gt),
    "≤": _ordered(operator.le),
    "≥": _ordered(operator.ge),
}


def _wrap(number: int) -> int:
    return (number + 2**31) % 2**32 - 2**31


def _quotient(left: int, right: int) -> int | None:
    if right == 0:
        return None
    return abs(left) // abs(right) * (1 if (left < 0) == (right < 0) else -1)


def _power(base: int, exponent: int) -> int | None:
    if exponent < 0:
        return 0 if base else None
    return _wrap(pow(base, exponent, 2**32))


# Operations on two integers. `None` stands for "no value".
BINARY = {
    "+": lambda left, right: _wrap(left + right),
    "-": lambda left, right: _wrap(left - right),
    "*": lambda left, right: _wrap(left * right),
    "/": _quotient,
    "\\": lambda left, right: left - right * _quotient(left, right) if right else None,
    "**": _power,
    "&": operator.and_,
    "?": operator.or_,
    "^": operator.xor,
}


def _minus(value: Value) -> Value | None:
    if type(value) is int:
        return _wrap(-value)
    return (value[0], not value[1], *value[2:]) if is_function(value) else None


# Operations on any one value.
UNARY = {
    "-": _minus,
    "~": lambda value: ~value if type(value) is int else None,
    "|": lambda value: _wrap(abs(value)) if type(value) is int else None,
}


def show(value: Value) -> str:
    """The value in the syntax of gringo."""
    if type(value) is int:
        return str(value)
    if value in (INFIMUM, SUPREMUM):
        return "#inf" if value == INFIMUM else "#sup"
    if value[0] == _STRING:
        return '"' + value[1].replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n") + '"'
    _, negative, arity, name, arguments = value
    inside = ",".join(map(show, arguments)) + ("," if arity == 1 and not name else "")
    return "-" * negative + (f"{name}({inside})" if arity or not name else name)
