"""The values of an aggregate in a batch of interpretations."""

from collections import defaultdict

from oracle.logic import values
from oracle.logic.interpretations import Mask
from oracle.logic.values import Value


def totals(function: str, tuples: dict[tuple, Mask], everywhere: Mask) -> dict[Value, Mask]:
    """Where the aggregate has which value, given where each tuple is in its set."""
    start = {"#min": values.SUPREMUM, "#max": values.INFIMUM}.get(function, 0)
    found = {start: everywhere}
    for row, present in tuples.items():
        before, found = found, defaultdict(int)
        for total, mask in before.items():
            if changed := mask & present:
                found[_including(function, total, row)] |= changed
            if unchanged := mask ^ changed:
                found[total] |= unchanged
    return found


def _including(function: str, total: Value, row: tuple) -> Value:
    if function == "#count":
        return total + 1
    if not row:
        return total
    weight = row[0]
    if function in ("#min", "#max"):
        return (min if function == "#min" else max)(total, weight, key=values.order)
    counts = type(weight) is int and (function == "#sum" or weight > 0)
    return total + weight if counts else total
