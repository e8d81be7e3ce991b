"""Fits the weights in `server/src/profile/labour.rs` to clingo's time for each statement.

    python -m bench.weights FOLDER [TABLE]

The folder gets generated programs and their times. A table adds programs, as in `bench.costliest`.
"""

import json
import subprocess
import sys
from collections.abc import Iterable, Iterator
from itertools import count, islice
from operator import mul
from pathlib import Path
from statistics import quantiles

from bench.costliest import programs
from oracle.generators.dice import Dice, program
from oracle.gringo_ls import binary
from oracle.profile.programs import encoding

PROGRAMS = 60
# Shorter times are mostly the overhead of a call.
LEAST_SECONDS = 0.002

_TABLES = [
    "d(1..n). t(0..m). c((X,Y)) :- d(X), d(Y).",
    "{ p(X,Y) } :- d(X), d(Y).",
    "{ at(r(R),C,T) : c(C) } = 1 :- R = 1..3, t(T).",
    "{ s(X,Y,1..n) } = 1 :- d(X), d(Y).",
]
_IDIOMS = [
    ":- p(X,Y), p(U,V), (X,Y) < (U,V), X+2*Y = U+2*V.",
    ":- p(X,Y), p(U,V), X < U, |X-U| = |Y-V|+1.",
    ":- p(X,Y), p(U,V), X+U < 3.",
    ":- p(X,Y), p(U,V), X != U, Y != V, X != V, Y != U, X+U < 4, X != Y, U != V.",
    ":- p(X,Y), p(U,V), (X-U)*(X-U) + (Y-V)*(Y-V) + X*Y + U*V < 9.",
    ":- p(X,Y), p(U,V), f((X,V),(Y,U)) < f((1,2),0).",
    "sum(X+Y+Z+W) :- d(X), d(Y), d(Z), d(W).",
    "pair(f(X+Z,g(Y+W))) :- d(X), d(Y), d(Z), d(W).",
    ":- s(X,Y,V), s(X,Z,V), Y < Z.",
    ":- s(X,Y,V), s(Y,X,W), V+W = X.",
    ":- s(X,Y,V), not s(Y,V,X), not p(X,V).",
    ":- d(X), d(V), 2 { s(X,Y,V) }.",
    ":- p(X,Y), #count { Z : p(Y,Z), Z != X } > 2.",
    ":- p(X,Y), #sum { Z : s(X,Z,_) } > 20.",
    ":- c(C), t(T), #count { R : at(R,C,T) } > 1.",
    ":- d(K), not { s(X,Y,V) : X+Y-V = K } 3.",
    ":- at(R,C,T), at(S,C,T), R != S.",
    "near(R,(X+1,Y),T+1) :- at(R,(X,Y),T), c((X+1,Y)), not at(R,(X+1,Y),T).",
    "holds(on(R,cell(X,Y)),T) :- at(R,(X,Y),T), t(T+1).",
    "seen(R,C) :- at(R,C,_), c(C).",
    "far(X,Y,Z) :- d(X), d(Y), d(Z), |X-Y| + |Y-Z| > 3.",
    "all(X,Y) :- p(X,Y), s(X,Y,V) : d(V), V > Y.",
    "rows(X,N) :- d(X), N = #count { Y : p(X,Y) }.",
    "top(X,Y,N) :- p(X,Y), N = #max { V : s(X,Y,V) }.",
    "way(X,Y) :- p(X,Y). way(X,Z) :- way(X,Y), p(Y,Z).",
    "on(X,Y,0) :- p(X,Y). on(X,Y+1,T+1) :- on(X,Y,T), t(T), d(Y+1), not p(Y,X).",
    "{ u(X,Y,Z) : p(Y,Z) } 2 :- p(X,Y).",
    "{ v(X,Y,Z); w(X,Y,Z) } :- p(X,Y), d(Z).",
    "a(X,Y,V) ; b(X,Y,V) :- s(X,Y,V).",
    "#minimize { V,X,Y : s(X,Y,V) }.",
    "#show f(R,C,T) : at(R,C,T).",
]


def generated() -> Iterator[str]:
    """Programs that take about 0.05 to 0.5 seconds."""
    for seed in count():
        dice = Dice(seed)
        constants = f"#const n = {dice.randint(12, 30)}. #const m = {dice.randint(4, 20)}."
        idioms = program([constants, *_TABLES, *dice.sample(_IDIOMS, 5)])
        text = encoding(dice, dice.randint(20, 70)) if seed % 2 else idioms
        command = [binary(), "profile", "--format=json", "--time-limit=2", "-"]
        run = subprocess.run(command, input=text, capture_output=True, text=True)
        profile = json.loads(run.stdout)
        steps = sum(it["work"] + it["size"] for it in profile["statements"])
        if not profile["notes"] and 3e5 < steps < 6e6:
            yield text


def _dot(one: Iterable[float], other: Iterable[float]) -> float:
    return sum(map(mul, one, other))


def fit(samples: list[list[float]]) -> list[float]:
    """Weights that bring each sample's sum near 1. None is negative, and an outlier counts less."""
    weights = [1 / max(column) for column in zip(*samples, strict=True)]
    for _ in range(2000):
        sums = [_dot(it, weights) for it in samples]
        trust = [1 / (it + 4 * (it - 1) ** 2) for it in sums]
        pulled = list(map(mul, trust, sums))
        weights = [
            weight * _dot(column, trust) / _dot(column, pulled)
            for weight, column in zip(weights, zip(*samples, strict=True), strict=True)
        ]
    return weights


def main(folder: Path, *tables: Path) -> None:
    own = folder / "generated.tsv"
    if not own.exists():
        files = [folder / f"{it}.lp" for it in range(PROGRAMS)]
        for file, text in zip(files, islice(generated(), PROGRAMS), strict=True):
            file.write_text(text)
        own.write_text("".join(f"{it}\n" for it in files))
    timed = [
        it
        for table in (own, *tables)
        for statements in programs(table, folder / "times.json")
        for it in statements
        if it.seconds >= LEAST_SECONDS and any(it.profiled.get("labour", {}).values())
    ]
    samples = [[n / it.seconds / 1e9 for n in it.profiled["labour"].values()] for it in timed]
    weights = fit(samples)
    for task, weight in zip(timed[0].profiled["labour"], weights, strict=True):
        print(f"{task}: {weight:.0f} ns")
    low, *_, high = quantiles((_dot(it, weights) for it in samples), n=10)
    print(f"80% of {len(samples)} statements get {low:.2f} to {high:.2f} of their time.")


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
