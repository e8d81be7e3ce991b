"""What explaining and proving cost, in plain runs of clingo on the same files."""

import shlex
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path
from statistics import median

from oracle.gringo_ls import binary

PROGRAMS = Path(__file__).parent.parent / "programs"
RUNS = 3
# clingo takes a fraction of a second on any of the tests' programs that it can ground.
ENDLESS = 5


@dataclass(frozen=True)
class Case:
    folder: Path
    clingo: list[str]
    ours: list[str]

    def ratio(self) -> float:
        commands = [sys.executable, "-m", "clingo", *self.clingo], [binary(), *self.ours]
        runs = [[self._seconds(command) for command in commands] for _ in range(RUNS)]
        plain, ours = (median(column) for column in zip(*runs, strict=True))
        return ours / plain

    def has_baseline(self) -> bool:
        """Without its facts, an encoding may ground forever."""
        try:
            command = [sys.executable, "-m", "clingo", *self.clingo]
            subprocess.run(command, cwd=self.folder, capture_output=True, timeout=ENDLESS)
        except subprocess.TimeoutExpired:
            return False
        return True

    def _seconds(self, command: list[str]) -> float:
        start = time.perf_counter()
        result = subprocess.run(command, cwd=self.folder, capture_output=True, text=True)
        if command[0] == binary() and result.returncode not in (0, 1):
            raise RuntimeError(f"{command} fails: {result.stderr}")
        return time.perf_counter() - start


def own_cases(command: str) -> list[Case]:
    """The tests' programs for a command, with the flags that their comments give."""
    cases = []
    for path in sorted((PROGRAMS / command).glob("*.lp")):
        comments = [it.removeprefix("% ").partition(": ") for it in path.read_text().splitlines()]
        # Such a claim would measure the time limit.
        if any(name == "is" and "unknown" in value for name, _, value in comments):
            continue
        flags = [f"--{name}={value}" for name, _, value in comments if name in ("atom", "expect")]
        cases.append(Case(path.parent, [path.name], [command, *flags, path.name]))
    return [case for case in cases if case.has_baseline()]


def listed_cases(table: Path) -> list[Case]:
    """Each line has a folder, clingo's arguments and those of `explain`, parted by tabs."""
    rows = (line.split("\t") for line in table.read_text().splitlines())
    return [
        Case(table.parent / folder, shlex.split(clingo), ["explain", *shlex.split(ours)])
        for folder, clingo, ours in rows
    ]
