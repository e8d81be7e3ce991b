"""Puts each rewrite that is offered for a generated program to clingo, on several instances."""

import json
import subprocess
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryDirectory

import clingo

from oracle import gringo_ls
from oracle.generators.dice import Dice
from oracle.tune import bodies, definitions
from oracle.tune.frames import instance

GENERATORS: dict[str, Callable[[Dice], str]] = {
    "inline": definitions.inline,
    "forbidden": definitions.forbidden,
    "closure": definitions.closure,
    "at-most": bodies.at_most,
    "diagonal": bodies.diagonal,
    "two-values": bodies.two_values,
    "ordered": bodies.ordered,
    "project": bodies.project,
    "solve": bodies.solve,
    "neighbours": bodies.neighbours,
    "chain": bodies.chain,
    "maximum": bodies.maximum,
    "split": bodies.split,
}
INSTANCES = 5
MOST_ANSWERS = 300
BATCH = 100
STEPS = 2


@dataclass
class Tally:
    """`offered` counts the programs that got the rewrite, and `refused` the others."""

    offered: int = 0
    refused: int = 0
    runs: int = 0
    satisfiable: int = 0
    faults: list[str] = field(default_factory=list)

    def __str__(self) -> str:
        return (
            f"{self.offered} programs rewritten, {self.refused} not; {self.runs} comparisons, "
            f"{self.satisfiable} with answer sets; {len(self.faults)} wrong"
        )


def rewrites(programs: list[str]) -> list[list[dict]]:
    with TemporaryDirectory() as folder:
        files = [Path(folder, f"{number}.lp") for number in range(len(programs))]
        for file, program in zip(files, programs, strict=True):
            file.write_text(program, encoding="utf-8")
        command = [gringo_ls.binary(), "rewrites", *files]
        return json.loads(subprocess.run(command, capture_output=True, check=True).stdout)


def answers(program: str, facts: str, n: int) -> Counter | None:
    """How often each shown answer set comes with each cost. `None` if there are too many."""
    flags = [str(MOST_ANSWERS + 1), "--opt-mode=enum,2000000000", "--eq=0", f"-c n={n}"]
    control = clingo.Control([word for flag in flags for word in flag.split()], lambda *_: None)
    control.add(program.replace("#include <incmode>.", ""))
    control.add(facts)
    control.ground([("base", [])])
    for step in range(1, STEPS + 1) if "<incmode>" in program else ():
        control.ground([("step", [clingo.Number(step)])])
        control.solve()
    found = Counter()
    with control.solve(yield_=True) as models:
        for model in models:
            costs = frozenset(it for it in zip(model.priority, model.cost, strict=True) if it[1])
            found[frozenset(model.symbols(shown=True)), costs] += 1
    return found if found.total() <= MOST_ANSWERS else None


def check(program: str, texts: list[str], dice: Dice, tally: Tally) -> bool:
    """Whether some instance could be compared."""
    runs = 0
    for _ in range(3 * INSTANCES):
        facts, n = instance(dice, program)
        try:
            expected = answers(program, facts, n)
        except RuntimeError:
            continue
        if expected is None:
            continue
        for text in texts:
            try:
                is_same = answers(text, facts, n) == expected
            except RuntimeError:
                is_same = False
            tally.runs += 1
            tally.satisfiable += bool(expected)
            if not is_same:
                tally.faults.append(f"{program}--- became\n{text}--- with n={n} and {facts}\n")
                return True
        runs += 1
        if runs == INSTANCES:
            break
    return runs > 0


def run(rewrite: str, count: int, first: int = 0, tamper: Callable[[str], str] = str) -> Tally:
    """Goes on until `count` programs got the rewrite. `tamper` plants a fault in it."""
    tally = Tally()
    for start in range(first, first + 20 * count, BATCH):
        dice = [Dice(f"{rewrite} {seed}") for seed in range(start, start + BATCH)]
        programs = [GENERATORS[rewrite](it) for it in dice]
        for program, offers, own in zip(programs, rewrites(programs), dice, strict=True):
            texts = [tamper(offer["text"]) for offer in offers if offer["rewrite"] == rewrite]
            tally.refused += not texts
            tally.offered += bool(texts) and check(program, texts, own, tally)
            if tally.offered == count:
                return tally
    return tally
