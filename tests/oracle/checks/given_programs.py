"""Theorem 1 on real programs: a few of clingo's models satisfy what is not partial."""

import multiprocessing
import resource
from collections.abc import Sequence
from multiprocessing.connection import Connection
from pathlib import Path

from clingo import SymbolType
from clingo.ast import AST, ASTType, UnaryOperator, parse_files

from oracle import gringo_ls
from oracle.checks.theorems import check_satisfied
from oracle.logic.evaluation import Undecided
from oracle.logic.interpretations import Batch
from oracle.outcome import Disagreement, NotRun, Result
from oracle.solver import Solver, syntax_nodes
from oracle.specification import Specification

_MODELS = 3
_MEMORY = 3 * 2**30


def check_file(path: Path, levels: Sequence[str], seconds: float) -> Result:
    """Works in a child process, because nothing else can stop clingo's grounder."""
    receiver, sender = multiprocessing.Pipe(duplex=False)
    child = multiprocessing.get_context("spawn").Process(
        target=_work, args=(path, levels, seconds, sender), daemon=True
    )
    child.start()
    sender.close()
    message = "clingo"
    try:
        while isinstance(message, str):
            if not receiver.poll(seconds + 1):
                return _not_run(path, f"out of time in {message}")
            message = receiver.recv()
        return message
    except EOFError:
        return _not_run(path, f"the process died in {message}")
    finally:
        child.kill()
        child.join()


def _not_run(path: Path, reason: str) -> Result:
    reason = reason.partition("\n")[0]
    return Result("not run", f"{path}: not run, {reason}", [reason.partition(":")[0]])


def _work(path: Path, levels: Sequence[str], seconds: float, sender: Connection):
    """Sends the name of each stage, which restarts the timer, and then the result."""
    resource.setrlimit(resource.RLIMIT_AS, (_MEMORY, _MEMORY))
    try:
        _compare(path, levels, seconds, sender)
        sender.send(Result("passed", f"{path}: passed"))
    except NotRun as reason:
        sender.send(_not_run(path, str(reason)))
    except MemoryError:
        sender.send(_not_run(path, "out of memory"))
    except Undecided as reason:
        sender.send(Result("undecided", f"── {path}: undecided, {reason}"))
    except Disagreement as disagreement:
        sender.send(Result("failed", f"── {path}: {disagreement}"))


def _compare(path: Path, levels: Sequence[str], seconds: float, sender: Connection):
    statements = _parse(path)
    if any(statement.ast_type == ASTType.Script for statement in statements):
        raise NotRun("has a script")
    solver = Solver(path.read_text(errors="replace"), path, rule_limit=None)
    declared = [each.name for each in statements if each.ast_type == ASTType.Definition]
    constants = solver.constants | solver.values_of_constants(declared)
    models = solver.stable_models(_MODELS, seconds / 2)
    if not models:
        raise NotRun("no model found")
    if not any(models):
        raise NotRun("only the empty model")
    sender.send("reading the program")
    if unset := {name for each in statements for name in _placeholders(each)} - constants.keys():
        raise NotRun(f"a placeholder has no value: {' '.join(sorted(unset))}")
    batch = Batch.of(models)
    for level in levels:
        sender.send(f"level {level}")
        output = gringo_ls.complete(path, level)
        if output["horizon"]:
            raise NotRun("it has steps")
        for specification in Specification.readings(output, level, constants):
            if not specification.conditions:
                raise NotRun("no exact formula")
            check_satisfied(specification, specification.conditions, models, batch)


def _parse(path: Path) -> list[AST]:
    """The statements of the file and its includes. Parsing runs no script."""
    statements = []
    try:
        parse_files([str(path)], statements.append, logger=lambda *_: None)
    except RuntimeError:
        raise NotRun("clingo rejects it: syntax error or missing include") from None
    return statements


def _placeholders(statement: AST):
    """The constants that stand in arithmetic, an interval or a bound."""
    for tree in syntax_nodes(statement):
        match tree.ast_type:
            case ASTType.BinaryOperation | ASTType.Interval:
                operands = [tree.left, tree.right]
            case ASTType.UnaryOperation if tree.operator_type != UnaryOperator.Minus:
                operands = [tree.argument]
            case ASTType.Aggregate | ASTType.BodyAggregate | ASTType.HeadAggregate:
                operands = [guard.term for guard in (tree.left_guard, tree.right_guard) if guard]
            case _:
                continue
        for term in operands:
            while term.ast_type == ASTType.UnaryOperation:
                term = term.argument
            if term.ast_type == ASTType.SymbolicTerm and term.symbol.type == SymbolType.Function:
                yield term.symbol.name
