"""Prints the tables of docs/performance.md. A figure past its target fails the run."""

import argparse
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

from bench import workloads
from bench.measure import EDITS, Bench, Figures

MEGABYTE = 1 << 20


@dataclass(frozen=True)
class Cell:
    row: str
    value: float
    unit: str
    target: float | None = None

    def is_missed(self) -> bool:
        return self.target is not None and self.value > self.target

    def __str__(self) -> str:
        digits = f"{self.value:.0f}" if self.value >= 10 else f"{self.value:.2g}"
        return f"{digits} {self.unit}{' (missed)' * self.is_missed()}"


def cells(figures: Figures, make: object, smaller: Figures | None) -> Iterator[Cell]:
    def ratio(row: str, seconds: float, target: float | None) -> Cell:
        return Cell(row, seconds / figures.baseline, "×", target)

    yield Cell("baseline", figures.baseline * 1000, "ms")
    yield ratio("open to diagnostics", figures.opening, 2)
    for kind, seconds in figures.keystrokes.items():
        yield ratio(f"keystroke, {kind}", seconds, 0.05)
    yield ratio("hover after an edit", figures.hover, 0.02)
    yield ratio("hover beside whole-file requests", figures.hover_beside_bulk, None)
    yield ratio("`complete`", figures.complete, 4 if make is workloads.rules else None)
    is_capped = smaller is None and make in (workloads.rules, workloads.facts)
    yield Cell("peak memory", figures.peak_memory / MEGABYTE, "MB", 150 if is_capped else None)
    if smaller:
        yield Cell("time to open, over a tenth's", figures.opening / smaller.opening, "×", 12)
        growth = figures.opening_memory / smaller.opening_memory
        yield Cell("memory to open, over a tenth's", growth, "×", 12)


def print_table(columns: dict[str, list[Cell]]) -> None:
    print(f"| | at most | {' | '.join(columns)} |\n|{' --- |' * (len(columns) + 2)}")
    for row in zip(*columns.values(), strict=True):
        target = next((f"{it.target} {it.unit}" for it in row if it.target), "")
        print(f"| {row[0].row} | {target} | {' | '.join(map(str, row))} |")
    print(flush=True)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="only the first table, without edits")
    is_quick = parser.parse_args().quick
    smaller: dict[object, Figures] = {}
    is_missed = False
    for scale in (1,) if is_quick else (1, 10):
        columns = {}
        for make in workloads.ALL:
            with TemporaryDirectory() as folder:
                bench = Bench(make(scale), Path(folder))
                figures = bench.figures()
                column = list(cells(figures, make, smaller.get(make)))
                if scale == 1 and not is_quick:
                    row = f"memory after {EDITS:,} edits, over that after {EDITS // 10:,}"
                    column.append(Cell(row, bench.memory_growth(), "×", 1.25))
            smaller[make], columns[bench.workload.name] = figures, column
            is_missed |= any(cell.is_missed() for cell in column)
        print_table(columns)
    return int(is_missed)


if __name__ == "__main__":
    sys.exit(main())
