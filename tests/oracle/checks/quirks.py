"""Where clingo follows no rule, a formula is either true or marked as partial for that reason."""

from collections.abc import Sequence

from oracle.checks import theorems


def check(program: str, levels: Sequence[str] = ("integer",)) -> list[str]:
    return theorems.check(program, levels)
