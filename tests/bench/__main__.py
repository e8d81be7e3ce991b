"""Prints the tables of docs/performance.md. A figure past its target fails the run."""

import argparse
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from bench import pictures, profiling, solving, workloads
from bench.measure import EDITS, Bench, Figures, idle_round_trip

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
        target = (
            ""
            if self.target is None
            else f" ({'missed' if self.is_missed() else '≤'} {self.target})"
        )
        return f"{digits} {self.unit}{target}"


def cells(figures: Figures, make: object, smaller: Figures | None, idle: float) -> Iterator[Cell]:
    def ratio(row: str, seconds: float, target: float | None) -> Cell:
        # Such a target would measure the machine's scheduler.
        is_too_close = target is not None and target * figures.baseline < 2 * idle
        return Cell(row, seconds / figures.baseline, "×", None if is_too_close else target)

    is_plain = make in (workloads.rules, workloads.facts)
    yield Cell("baseline", figures.baseline * 1000, "ms")
    yield ratio("open to diagnostics", figures.opening, 1.5 if is_plain else 2)
    for kind, seconds in figures.keystrokes.items():
        yield ratio(f"keystroke, {kind}", seconds, 0.01 if is_plain else 0.05)
    yield ratio("hover after an edit", figures.hover, 0.02)
    yield ratio("hover beside whole-file requests", figures.hover_beside_bulk, None)
    yield ratio("`complete`", figures.complete, 4 if make is workloads.rules else None)
    yield ratio("`format`", figures.format, 2 if make is workloads.rules else None)
    is_capped = smaller is None and is_plain
    yield Cell("peak memory", figures.peak_memory / MEGABYTE, "MB", 150 if is_capped else None)
    if smaller:
        yield Cell("time to open, over a tenth's", figures.opening / smaller.opening, "×", 12)
        growth = figures.opening_memory / smaller.opening_memory
        yield Cell("memory to open, over a tenth's", growth, "×", 12)


def solver_cells(cases: list[solving.Case], target: float, most: float | None = None) -> list[Cell]:
    ratios = [case.ratio() for case in cases]
    return [
        Cell("cases", len(cases), ""),
        Cell("median", median(ratios), "×", target),
        Cell("slowest", max(ratios), "×", most),
    ]


def profile_cells() -> dict[str, list[Cell]]:
    columns = {}
    for name, cases, target in (("quick", profiling.QUICK, 2), ("slow", profiling.SLOW, 0.1)):
        ratios, peaks = zip(*(profiling.measure(it, name == "slow") for it in cases), strict=True)
        columns[f"`profile`, {name} groundings"] = [
            Cell("cases", len(cases), ""),
            Cell("median", median(ratios), "×"),
            Cell("slowest", max(ratios), "×", target),
            Cell("peak memory", max(peaks) / MEGABYTE, "MB", 500),
        ]
    return columns


def picture_cells() -> dict[str, list[Cell]]:
    return {
        name: [Cell("views of 10,000 atoms", pictures.ratio(text), "×", pictures.TARGET)]
        for name, text in pictures.PROGRAMS.items()
    }


def print_table(columns: dict[str, list[Cell]]) -> None:
    print(f"| | {' | '.join(columns)} |\n|{' --- |' * (len(columns) + 1)}")
    for row in zip(*columns.values(), strict=True):
        print(f"| {row[0].row} | {' | '.join(map(str, row))} |")
    print(flush=True)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--quick", action="store_true", help="only the smaller workloads, without the many edits"
    )
    parser.add_argument("--explain", type=Path, metavar="TABLE", help=solving.listed_cases.__doc__)
    arguments = parser.parse_args()
    is_quick, idle = arguments.quick, idle_round_trip()
    print(f"An idle round trip takes {idle * 1000:.2g} ms.\n")
    smaller: dict[object, Figures] = {}
    is_missed = False
    for scale in (1,) if is_quick else (1, 10):
        columns = {}
        for make in workloads.ALL:
            with TemporaryDirectory() as folder:
                bench = Bench(make(scale), Path(folder))
                figures = bench.figures()
                column = list(cells(figures, make, smaller.get(make), idle))
                if scale == 1 and not is_quick:
                    row = f"memory after {EDITS:,} edits, over that after {EDITS // 10:,}"
                    column.append(Cell(row, bench.memory_growth(), "×", 1.25))
            smaller[make], columns[bench.workload.name] = figures, column
            is_missed |= any(cell.is_missed() for cell in column)
        print_table(columns)
    explained = (
        solving.listed_cases(arguments.explain)
        if arguments.explain
        else solving.own_cases("explain")
    )
    columns = {
        "`explain`": solver_cells(explained, 2, 8),
        "`prove`": solver_cells(solving.own_cases("prove"), 4),
    }
    print_table(columns)
    print_table(profiles := profile_cells())
    print_table(views := picture_cells())
    columns |= profiles | views
    return int(is_missed or any(cell.is_missed() for it in columns.values() for cell in it))


if __name__ == "__main__":
    sys.exit(main())
