"""Compares the first statement of `gringo-ls profile` with the one that takes clingo longest.

    python -m bench.costliest TABLE TIMES

Each line of the table has the files of a program and then its constants, parted by tabs. The file
TIMES keeps clingo's times, so that each program is measured once.
"""

import json
import subprocess
import sys
from collections import Counter
from collections.abc import Iterator
from dataclasses import asdict, dataclass, field
from pathlib import Path

from bench.statement_times import Timed, measure
from oracle.gringo_ls import binary

# The clock cannot part statements that are this close, such as those for rows and for columns.
TIE = 0.9
VERDICTS = COSTLIEST, MIRROR, NEAR, WRONG = (
    "the costliest",
    "its mirror image",
    "another within 10%",
    "wrong",
)


@dataclass
class Statement:
    profiled: dict
    seconds: float = 0
    predicates: list[str] = field(default_factory=list)

    def __str__(self) -> str:
        return f"{Path(self.profiled['file']).name}:{self.profiled['line']}"


def programs(table: Path, times: Path) -> Iterator[list[Statement]]:
    """The statements of each program in the profile's order, with clingo's times."""
    known = json.loads(times.read_text()) if times.exists() else {}
    for line in table.read_text().splitlines():
        files = [it for it in line.split("\t") if "=" not in it]
        flags = [f"-c{it}" for it in line.split("\t") if "=" in it]
        if line not in known:
            known[line] = list(map(asdict, measure(files, flags)))
            times.write_text(json.dumps(known))
        command = [binary(), "profile", "--format=json", "--labour", *flags, *files]
        profile = json.loads(subprocess.run(command, stdout=subprocess.PIPE).stdout)
        yield _paired(profile["statements"], [Timed(**it) for it in known[line]])


def _paired(profiled: list[dict], times: list[Timed]) -> list[Statement]:
    """clingo makes a statement of each element of a `#minimize`."""
    statements = {
        (str(Path(it["file"]).resolve()), it["line"], it["column"]): Statement(it)
        for it in profiled
    }
    for it in times:
        place = (it.file, it.line, it.column)
        start = max((at for at in statements if at[0] == it.file and at <= place), default=place)
        statement = statements.setdefault(start, Statement(asdict(it)))
        statement.seconds += it.seconds
        statement.predicates += it.predicates
    return list(statements.values())


def verdict(first: Statement, costliest: Statement) -> str:
    """A mirror image ties with the costliest, and has the same predicates equally often."""
    if first is costliest:
        return COSTLIEST
    if first.seconds < TIE * costliest.seconds:
        return WRONG
    return MIRROR if first.predicates == costliest.predicates else NEAR


def main(table: Path, times: Path) -> None:
    verdicts = Counter[str]()
    for statements in programs(table, times):
        first, costliest = statements[0], max(statements, key=lambda it: it.seconds)
        verdicts[found := verdict(first, costliest)] += 1
        print(
            f"{found}: {first} takes {first.seconds:.3f} s, {costliest} {costliest.seconds:.3f} s",
            flush=True,
        )
    print(", ".join(f"{it}: {verdicts[it]}" for it in VERDICTS))


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
