"""A count that is not marked as an estimate must be clingo's. Labels tell how estimates fare."""

import re
from collections import Counter
from collections.abc import Iterator

from oracle import gringo_ls
from oracle.outcome import Disagreement
from oracle.profile.ground import ground

EXACT, CLOSE, FAR = "exact", "estimate within a factor of two", "estimate further off"


def check(program: str) -> list[str]:
    constants = [f"-c{it}" for it in re.findall(r"^% const: (\S+)", program, re.MULTILINE)]
    truth, profile = ground(program, constants), gringo_ls.profile(program, constants)
    counts, estimated = Counter[int](), set()
    for statement in profile["statements"]:
        counts[statement["line"]] += statement["instances"]
        estimated |= {statement["line"]} if statement["estimated"] else set()
    labels = []
    for line, count in truth.instances.items():
        if line not in counts and any(f":{line}" in note for note in profile["notes"]):
            labels.append("left out")
        else:
            labels += _compare(f"line {line}", counts[line], count, line in estimated)
    for it in profile["predicates"]:
        for kind, counted in (("atoms", truth.atoms), ("facts", truth.facts)):
            labels += _compare(
                f"{kind} of {it['name']}", it[kind], counted[it["name"]], it["estimated"]
            )
    return labels


def _compare(what: str, ours: int, clingos: int, is_estimate: bool) -> Iterator[str]:
    if is_estimate:
        yield CLOSE if clingos / 2 <= ours <= clingos * 2 else FAR
    elif ours == clingos:
        yield EXACT
    else:
        raise Disagreement("a count is wrong", what=what, ours=ours, clingo=clingos)
