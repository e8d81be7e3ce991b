"""Prints the table of docs/tuning.md: what `tune` and ngo gain on the same programs.

Each row of TABLE has the files of a program and then its constants as NAME=TERM, with tabs between
them. ngo is not among the tests' tools: `pip install ngo==1.0.2`.
"""

import argparse
import hashlib
import json
import re
import resource
import subprocess
import sys
from collections.abc import Callable
from math import ceil
from pathlib import Path
from statistics import geometric_mean
from tempfile import TemporaryDirectory

import clingo.ast

from oracle.gringo_ls import binary

CLINGO = [sys.executable, "-m", "clingo", "--warn=none"]
VERDICTS = re.compile("^(SATISFIABLE|UNSATISFIABLE|OPTIMUM FOUND)$", re.MULTILINE)
# Below this, a time is mostly that of starting Python.
LEAST_SECONDS = 0.2
MOST_GROWTH = 1.5
NO_VERDICT = {"seconds": None, "end": []}


class Log:
    """Keeps each result by what went into it, so that a new binary repeats only its own runs."""

    def __init__(self, path: Path | None) -> None:
        lines = path.read_text().splitlines() if path and path.exists() else []
        self.path, self.results = path, dict(map(json.loads, lines))

    def once(self, run: Callable, *arguments: object):
        key = digest(repr((run.__name__, arguments)).encode())
        if key not in self.results:
            self.results[key] = run(*arguments)
            if self.path:
                with self.path.open("a") as log:
                    print(json.dumps([key, self.results[key]]), file=log)
        return self.results[key]


def digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def limited(command: list, text: str, seconds: int) -> subprocess.Popen:
    """The limit is on the processor's time, so that it does not depend on other work."""

    def restrict() -> None:
        resource.setrlimit(resource.RLIMIT_CPU, (seconds, seconds))
        resource.setrlimit(resource.RLIMIT_DATA, (3 << 30, 3 << 30))

    with TemporaryDirectory() as folder:
        (file := Path(folder, "input")).write_text(text)
        with file.open() as given:
            pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
            return subprocess.Popen(command, stdin=given, preexec_fn=restrict, **pipes)


def size(text: str, constants: list[str], seconds: int) -> int | None:
    with limited([*CLINGO, "--mode=gringo", *constants], text, seconds) as process:
        count, tail = 0, b""
        while chunk := process.stdout.read(1 << 20):
            count, tail = count + chunk.count(b" "), (tail + chunk)[-3:]
    return count if tail == b"\n0\n" else None


def solving(text: str, constants: list[str], seconds: int) -> dict:
    """The time to a verdict, and whether that is "unsatisfiable" or else its costs."""
    with limited([*CLINGO, "--quiet=2", *constants], text, seconds) as process:
        output = process.stdout.read().decode()
    verdict, time = VERDICTS.search(output), re.search(r"^CPU Time *: ([\d.]+)", output, re.M)
    if not verdict or not time or re.search("INTERRUPTED|TIME LIMIT|Optimum *: unknown", output):
        return NO_VERDICT
    costs = re.search(r"^Optimization *: (.*)", output, re.MULTILINE)
    costs = [it for it in costs[1].split() if it != "0"] if costs else []
    return {"seconds": float(time[1]), "end": [verdict[1] == "UNSATISFIABLE", *costs]}


def measure(text: str, constants: list[str], seconds: int, log: Log) -> dict:
    ground = log.once(size, text, constants, seconds)
    return {
        "size": ground,
        **(log.once(solving, text, constants, seconds) if ground else NO_VERDICT),
    }


def whole(files: list[Path]) -> str:
    """With its includes, as clingo reads it."""
    statements = []
    clingo.ast.parse_files(list(map(str, files)), statements.append, logger=lambda *_: None)
    return "".join(f"{it}\n" for it in statements if it.ast_type != clingo.ast.ASTType.Comment)


def by_tune(text: str, constants: list[str], _build: str) -> tuple[str, list[dict]]:
    command = [binary(), "tune", "--format", "json", *constants, "-"]
    run = subprocess.run(command, input=text, capture_output=True, text=True)
    tuned = json.loads(run.stdout or '{"files": [], "rewrites": []}')
    return tuned["files"][0]["text"] if tuned["files"] else text, tuned["rewrites"]


def by_ngo(ngo: str, text: str, seconds: int) -> str:
    """ngo gets the rules alone, with the predicates of the facts as its inputs, as its manual asks.

    Without `#show` all predicates are its outputs. Where it fails, the program stays as it is.
    """
    lines = text.splitlines(keepends=True)
    is_fact = re.compile(r"-?[a-z_][^:{]*\.\n").fullmatch
    facts, rules = ([it for it in lines if bool(is_fact(it)) == wanted] for wanted in (True, False))
    flags = ["--input-predicates", signatures(facts)]
    if not re.search(r"^#show( -?\w+/\d+)?\.", text, re.MULTILINE):
        flags += ["--output-predicates", signatures(lines)]
        rules += [f"#show {it}.\n" for it in flags[-1].split(",")]
    with limited([ngo, *flags], "".join(rules), seconds) as process:
        output = process.stdout.read().decode()
    return "".join(facts) + output if process.returncode == 0 else text


def signatures(lines: list[str]) -> str:
    class Collector(clingo.ast.Transformer):
        def __init__(self) -> None:
            self.found = set()

        def visit_SymbolicAtom(self, atom):
            for term in atom.symbol.unpool():
                if term.ast_type == clingo.ast.ASTType.Function:
                    self.found.add(f"{term.name}/{len(term.arguments)}")
            return atom

    collector = Collector()
    clingo.ast.parse_string("".join(lines), collector, logger=lambda *_: None)
    return ",".join(sorted(collector.found))


def label(words: list[str]) -> str:
    return " ".join(["/".join(Path(words[0]).parts[-2:]), *(it for it in words if "=" in it)])


def row(words: list[str], options: argparse.Namespace, log: Log) -> dict:
    constants = [f"--const={it}" for it in words if "=" in it]
    text = whole([options.table.parent / it for it in words if "=" not in it])
    tuned, rewrites = log.once(by_tune, text, constants, digest(Path(binary()).read_bytes()))
    versions = {"tune": tuned, "ngo": log.once(by_ngo, options.ngo, text, 3 * options.seconds)}
    old = measure(text, constants, options.seconds, log)
    # A version that misses its verdict has then grown by more than is allowed.
    seconds = max(options.seconds, ceil(MOST_GROWTH * (old["seconds"] or 0)) + 1)
    figures = {
        key: old if it == text else measure(it, constants, seconds, log)
        for key, it in versions.items()
    }
    return {
        "name": label(words),
        "warrants": [it["warrant"] for it in rewrites],
        "old": old,
    } | figures


def gain(row: dict, tool: str) -> float:
    """A version that cannot be measured, or ends in another way, gains nothing."""
    old, new = row["old"], row[tool]
    is_wrong = old["end"] and new["end"] and old["end"] != new["end"]
    return old["size"] / new["size"] if old["size"] and new["size"] and not is_wrong else 1


def is_slower(row: dict) -> bool:
    old, new = row["old"]["seconds"], row["tune"]["seconds"]
    return old is not None and (new is None or new > MOST_GROWTH * max(old, LEAST_SECONDS))


def print_table(rows: list[dict]) -> bool:
    """Returns whether the targets are met."""
    print("| program | ground size | gain: tune | ngo | seconds: before | tune | ngo | proved |")
    print(f"|{' --- |' * 8}")
    for it in rows:
        times = [it[key]["seconds"] for key in ("old", "tune", "ngo")]
        warrants = it["warrants"]
        cells = [it["name"], f"{it['old']['size']:,}" if it["old"]["size"] else "–"]
        cells += [f"{gain(it, tool):.2f}" for tool in ("tune", "ngo")]
        cells += ["–" if time is None else f"{time:.2f}" for time in times]
        cells.append(f"{warrants.count('proved')} of {len(warrants)}" if warrants else "")
        print(f"| {' | '.join(cells)} |")
    ours, theirs = (geometric_mean(gain(it, tool) for it in rows) for tool in ("tune", "ngo"))
    print(f"| geometric mean | | {ours:.2f} | {theirs:.2f} | | | | |")
    return ours > theirs and not any(map(is_slower, rows))


def main() -> int:
    parser = argparse.ArgumentParser("python -m bench.tuning", description=__doc__)
    parser.add_argument("table", type=Path)
    parser.add_argument("--ngo", default="ngo", help="its command")
    parser.add_argument("--seconds", type=int, default=5, help="for one run of clingo")
    parser.add_argument(
        "--log", type=Path, help="keeps finished runs, so that they are not repeated"
    )
    options = parser.parse_args()
    log, lines = Log(options.log), options.table.read_text().splitlines()
    return int(not print_table([row(it.split("\t"), options, log) for it in lines]))


if __name__ == "__main__":
    sys.exit(main())
