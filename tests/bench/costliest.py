"""Finds the costliest statement of programs by the clock, and compares `gringo-ls profile` with it.

clingo grounds the whole program, and then each statement once more, alone and with new names in its
head. The least processor time of three such groundings is the statement's cost.

    python -m bench.costliest TABLE

Each line of the table has the files of a program and then its constants, parted by tabs.
"""

import json
import os
import subprocess
import sys
import time
from collections import Counter
from pathlib import Path

import clingo
from clingo import ast
from clingo.ast import ASTType

from oracle.gringo_ls import binary

# Statements this close to the costliest tie with it, as the rows and the columns of a grid do.
TIE = 0.9
RUNS = 3
KINDS = (ASTType.Rule, ASTType.Minimize, ASTType.ShowTerm, ASTType.Heuristic, ASTType.External)


class Renaming(ast.Transformer):
    """Renames the atoms of a head, but not those of its conditions."""

    def __init__(self, prefix: str):
        self.prefix = prefix

    def visit_ConditionalLiteral(self, element: ast.AST) -> ast.AST:
        return element.update(literal=self(element.literal))

    def visit_Literal(self, literal: ast.AST) -> ast.AST:
        is_derived = not literal.sign and literal.atom.ast_type == ASTType.SymbolicAtom
        return literal.update(atom=self(literal.atom)) if is_derived else literal

    def visit_Function(self, atom: ast.AST) -> ast.AST:
        return atom.update(name=self.prefix + atom.name)


class Timing(clingo.Application):
    def main(self, control: clingo.Control, files: list[str]) -> None:
        statements: list[ast.AST] = []
        ast.parse_files(files, statements.append)
        shows = (ASTType.ShowSignature,)
        self.ground(control, "base", [it for it in statements if it.ast_type not in shows])
        seconds = Counter[str]()
        for number, statement in enumerate(filter(is_timed, statements)):
            begin = statement.location.begin
            times = (self.again(control, f"again{number}_{it}", statement) for it in range(RUNS))
            seconds[f"{Path(begin.filename).resolve()}:{begin.line}"] += min(times)
        print(json.dumps(seconds), file=sys.stderr)

    def again(self, control: clingo.Control, name: str, statement: ast.AST) -> float:
        if statement.ast_type == ASTType.Rule:
            statement = statement.update(head=Renaming(name)(statement.head))
        return self.ground(control, name, [ast.Program(statement.location, name, []), statement])

    def ground(self, control: clingo.Control, part: str, statements: list[ast.AST]) -> float:
        control.enable_cleanup = False
        control.add("#show.")
        with ast.ProgramBuilder(control) as builder:
            for statement in statements:
                builder.add(statement)
        start = time.process_time()
        control.ground([(part, [])])
        # Nothing is solved in this mode, but the aggregates are written out.
        control.solve()
        return time.process_time() - start


def is_timed(statement: ast.AST) -> bool:
    is_fact = statement.ast_type == ASTType.Rule and not statement.body
    return statement.ast_type in KINDS and not (
        is_fact and set(str(statement)).isdisjoint("{;") and ".." not in str(statement)
    )


def compare(files: list[str], constants: list[str]) -> bool:
    flags = [f"-c{it}" for it in constants]
    timing = [
        sys.executable,
        "-m",
        "bench.costliest",
        "--mode=gringo",
        "--warn=none",
        *flags,
        *files,
    ]
    buffered = {**os.environ, "PYTHONUNBUFFERED": ""}
    run = subprocess.run(
        timing, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, env=buffered, check=True
    )
    seconds = json.loads(run.stderr.splitlines()[-1])
    run = subprocess.run(
        [binary(), "profile", "--format=json", *flags, *files], capture_output=True, env=buffered
    )
    first = json.loads(run.stdout)["statements"][0]
    ours, true = (
        f"{Path(first['file']).resolve()}:{first['line']}",
        max(seconds, key=seconds.__getitem__),
    )
    share = seconds.get(ours, 0) / seconds[true]
    print(f"{share:.0%} of the costliest: {Path(ours).name} for {Path(true).name}", flush=True)
    return share >= TIE


def main(table: Path) -> None:
    rows = [line.split("\t") for line in table.read_text().splitlines()]
    agree = sum(
        compare([it for it in row if "=" not in it], [it for it in row if "=" in it])
        for row in rows
    )
    print(f"The first statement is the costliest in {agree} of {len(rows)}.")


if __name__ == "__main__":
    if sys.argv[1:2] == ["--mode=gringo"]:
        sys.exit(clingo.clingo_main(Timing()))
    main(Path(sys.argv[1]))
