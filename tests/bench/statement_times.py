"""Times each statement of a program in clingo itself, without any help of gringo-ls.

The program is grounded once, but one statement to a call, each after those whose atoms it reads. So
each pays for its own symbols, indices and output, and the times add up to about a grounding. The
statements of a recursion must share a call. Its time is split among them in the ratio of their
times when each is grounded again alone, with new names in its head.
"""

import multiprocessing
import os
import time
from collections.abc import Iterator
from dataclasses import dataclass
from graphlib import TopologicalSorter
from pathlib import Path

import clingo
from clingo import ast
from clingo.ast import ASTType

from oracle.profile.ground import is_plain_fact

# A time is the least of so many processes. It takes more to tell a close race.
RUNS, CLOSE_RUNS, CLOSE = 3, 9, 0.7
KINDS = (
    *(ASTType.Rule, ASTType.External, ASTType.Minimize),
    *(ASTType.ShowTerm, ASTType.Heuristic, ASTType.Edge),
)


@dataclass
class Timed:
    file: str
    line: int
    column: int
    seconds: float
    # The predicate of each of its atoms, sorted.
    predicates: list[str]


def measure(files: list[str], flags: list[str]) -> list[Timed]:
    timing = _Timing(files)
    least = [float("inf")] * len(timing.statements)
    for run in range(CLOSE_RUNS):
        *_, second, first = 0, 0, *sorted(least)
        if run >= RUNS and second < CLOSE * first:
            break
        least = list(map(min, least, timing.run(flags)))
    return [
        Timed(str(Path(at.filename).resolve()), at.line, at.column, seconds, sorted(_atoms(it)))
        for it, seconds in zip(timing.statements, least, strict=True)
        for at in [it.location.begin]
    ]


class _Timing(clingo.Application):
    def __init__(self, files: list[str]):
        parsed: list[ast.AST] = []
        ast.parse_files(files, parsed.append, logger=lambda *_: None)
        self.statements: list[ast.AST] = []
        self.rest: list[ast.AST] = []
        is_in_base = True
        for it in parsed:
            if it.ast_type == ASTType.Program:
                is_in_base = it.name == "base"
            elif it.ast_type == ASTType.Definition:
                self.rest.append(it)
            elif it.ast_type in KINDS and is_in_base:
                (self.rest if is_plain_fact(it) else self.statements).append(it)
        self.groups = _groups(self.statements)
        self.copies = {
            index: _renamed(self.statements[index], f"again{index}_")
            for group in self.groups
            for index in group
            if len(group) > 1
        }

    def run(self, flags: list[str]) -> list[float]:
        """In a new process, because clingo never forgets a symbol."""
        answer, self.pipe = multiprocessing.Pipe(duplex=False)
        child = multiprocessing.get_context("fork").Process(target=self._start, args=[flags])
        child.start()
        self.pipe.close()
        seconds = answer.recv()
        child.join()
        return seconds

    def _start(self, flags: list[str]) -> None:
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
        clingo.clingo_main(self, ["--mode=gringo", "--warn=none", *flags])

    def main(self, control: clingo.Control, _files: list[str]) -> None:
        parts = {"base": self.rest}
        parts |= {f"group{it[0]}": [self.statements[at] for at in it] for it in self.groups}
        parts |= {f"again{index}": [copy] for index, copy in self.copies.items()}
        nowhere = ast.Location(*[ast.Position("", 1, 1)] * 2)
        control.add("#show.")
        with ast.ProgramBuilder(control) as builder:
            for name, statements in parts.items():
                for statement in [ast.Program(nowhere, name, []), *statements]:
                    builder.add(statement)
        # A call goes through some of what clingo has stored, also if it has nothing to ground.
        took = {it: max(_ground(control, it) - _ground(control, "nothing"), 1e-6) for it in parts}
        seconds = [0.0] * len(self.statements)
        for group in self.groups:
            alone = [took.get(f"again{index}", 1) for index in group]
            for index, own in zip(group, alone, strict=True):
                seconds[index] = took[f"group{group[0]}"] * own / sum(alone)
        self.pipe.send(seconds)


def _ground(control: clingo.Control, part: str) -> float:
    start = time.process_time()
    control.ground([(part, [])])
    return time.process_time() - start


def _groups(statements: list[ast.AST]) -> list[tuple[int, ...]]:
    """The indices of statements that depend on each other, each group after those that it reads."""
    derived = [set(_derived(it)) for it in statements]
    read = [set(_atoms(_renamed(it, "head "))) for it in statements]
    below = [{at for at, heads in enumerate(derived) if heads & it} for it in read]
    for middle, further in enumerate(below):
        for it in below:
            it |= further if middle in it else set()
    group = [
        tuple(sorted({index} | {at for at in it if index in below[at]}))
        for index, it in enumerate(below)
    ]
    inputs = {own: {group[at] for at in below[own[0]]} - {own} for own in group}
    return list(TopologicalSorter(inputs).static_order())


def _derived(statement: ast.AST) -> Iterator[str]:
    marked = _atoms(_renamed(statement, "head "))
    return (it.replace("head ", "") for it in marked if "head " in it)


def _atoms(node: ast.AST) -> Iterator[str]:
    if node.ast_type == ASTType.SymbolicAtom:
        yield from _predicates(node.symbol)
        return
    for child in (getattr(node, key) for key in node.child_keys):
        for it in [child] if isinstance(child, ast.AST) else child or []:
            yield from _atoms(it)


def _predicates(atom: ast.AST) -> list[str]:
    if atom.ast_type == ASTType.Pool:
        return [name for it in atom.arguments for name in _predicates(it)]
    if atom.ast_type == ASTType.UnaryOperation:
        return [f"-{it}" for it in _predicates(atom.argument)]
    return [f"{atom.name}/{len(atom.arguments)}"]


def _renamed(statement: ast.AST, prefix: str) -> ast.AST:
    key = {ASTType.Rule: "head", ASTType.External: "atom"}.get(statement.ast_type)
    changes = {key: _Renaming(prefix)(getattr(statement, key))} if key else {}
    return statement.update(**changes)


class _Renaming(ast.Transformer):
    """Renames the atoms of a head, but not those of its conditions."""

    def __init__(self, prefix: str):
        self.prefix = prefix

    def visit_ConditionalLiteral(self, element: ast.AST) -> ast.AST:
        return element.update(literal=self(element.literal))

    def visit_HeadAggregateElement(self, element: ast.AST) -> ast.AST:
        return element.update(condition=self(element.condition))

    def visit_Guard(self, guard: ast.AST) -> ast.AST:
        return guard

    def visit_Literal(self, literal: ast.AST) -> ast.AST:
        is_derived = not literal.sign and literal.atom.ast_type == ASTType.SymbolicAtom
        return literal.update(atom=self(literal.atom)) if is_derived else literal

    def visit_Function(self, atom: ast.AST) -> ast.AST:
        return atom.update(name=self.prefix + atom.name)
