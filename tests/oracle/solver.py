"""Grounds and solves programs with clingo."""

import re
from functools import cached_property, lru_cache
from pathlib import Path

import clingo
from clingo import ast

from oracle.logic import values
from oracle.logic.interpretations import GroundAtom, Interpretation
from oracle.outcome import NotRun

_OVERRIDE = re.compile(r"^% const: *(\w+)=(\S+)", re.MULTILINE)
_DECLARATION = re.compile(r"#const\s+([\w']+)")
_UNSAFE = re.compile(r":(\d+):\d+\S*: error: unsafe variables")


def grounder_options(text: str) -> list[str]:
    """A line `% const: n=3` in a program stands for the option `-c n=3`."""
    return ["--warn=none", *(f"--const={name}={term}" for name, term in _OVERRIDE.findall(text))]


class Solver:
    """A grounded program. With a horizon, it has run as under `<incmode>` up to that step."""

    def __init__(
        self,
        text: str,
        path: Path | None = None,
        rule_limit: int | None = 20_000,
        horizon: int | None = None,
    ):
        # With its equivalence preprocessing, clasp loses models of some disjunctive programs.
        options = ["--eq=0", "--opt-mode=ignore", *grounder_options(text)]
        messages = []
        try:
            self.control = clingo.Control(options, logger=lambda _, line: messages.append(line))
            if rule_limit:
                self.control.register_observer(_RuleLimit(rule_limit))
            if path:
                self.control.load(str(path))
            else:
                self.control.add(text)
            if horizon is None:
                self.control.ground([("base", [])])
            else:
                self._run_steps(horizon)
        except RuntimeError as error:
            raise NotRun(f"clingo rejects it: {messages[0] if messages else error}") from None
        names = [*_DECLARATION.findall(text), *(name for name, _ in _OVERRIDE.findall(text))]
        self.constants = self.values_of_constants(names)

    def _run_steps(self, horizon: int):
        control = self.control
        control.add("check", ["t"], "#external query(t).")
        for step in range(horizon + 1):
            now = [clingo.Number(step)]
            if step:
                control.solve()
                control.release_external(clingo.Function("query", [clingo.Number(step - 1)]))
                control.cleanup()
            control.ground([("check", now), ("step", now) if step else ("base", [])])
            control.assign_external(clingo.Function("query", now), True)

    @cached_property
    def literals(self) -> dict[GroundAtom, int]:
        """The atoms of the ground program. Solving removes some, so ask before that."""
        return {atom_of(entry.symbol): entry.literal for entry in self.control.symbolic_atoms}

    def values_of_constants(self, names) -> dict[str, values.Value]:
        try:
            symbols = {name: self.control.get_const(name) for name in names}
        except RuntimeError:
            raise NotRun("a placeholder has no value: clingo cannot evaluate it") from None
        return {name: value_of(symbol) for name, symbol in symbols.items() if symbol is not None}

    def stable_models(self, limit: int, seconds: float | None = None) -> list[Interpretation]:
        """At most `limit` models, and with `seconds` only those found by then."""
        self.control.configuration.solve.models = limit
        models = []

        def record(model: clingo.Model):
            models.append(frozenset(map(atom_of, model.symbols(atoms=True))))

        if seconds is None:
            self.control.solve(on_model=record)
        else:
            with self.control.solve(on_model=record, async_=True) as handle:
                handle.wait(seconds)
                handle.cancel()
        return models

    def is_stable(self, interpretation: Interpretation) -> bool:
        # Literal 0 marks an atom that the grounder has already found to be false.
        if not all(self.literals.get(atom) for atom in interpretation):
            return False
        assumptions = [
            literal if atom in interpretation else -literal
            for atom, literal in self.literals.items()
            if literal
        ]
        self.control.configuration.solve.models = 1
        return bool(self.control.solve(assumptions).satisfiable)


class _RuleLimit:
    """Stops a grounding that may never end, as it can after shrinking has dropped a guard."""

    def __init__(self, rules: int):
        self.rules = rules

    def rule(self, *_):
        self.rules -= 1
        if self.rules < 0:
            raise NotRun("its ground program is too large")


def parse(text: str) -> list[ast.AST]:
    statements = []
    try:
        ast.parse_string(text, statements.append, logger=lambda *_: None)
    except RuntimeError:
        raise NotRun("clingo rejects it: syntax error") from None
    return statements


def syntax_nodes(tree: ast.AST):
    """The tree and all its subtrees."""
    yield tree
    for key in tree.child_keys:
        child = getattr(tree, key)
        for subtree in [child] if isinstance(child, ast.AST) else child or ():
            yield from syntax_nodes(subtree)


def unsafe_lines(text: str) -> set[int]:
    """The lines on which clingo reports unsafe variables. Nothing is grounded."""
    messages = []
    control = clingo.Control(
        ["--warn=none"], logger=lambda _, line: messages.append(line), message_limit=100_000
    )
    try:
        control.add(text)
        control.ground([])
    except RuntimeError as error:
        if others := [line for line in messages or [str(error)] if not _UNSAFE.search(line)]:
            raise NotRun(f"clingo rejects it: {others[0]}") from None
    return {int(line) for message in messages for line in _UNSAFE.findall(message)}


@lru_cache(maxsize=2**16)
def value_of(symbol: clingo.Symbol) -> values.Value:
    match symbol.type:
        case clingo.SymbolType.Number:
            return symbol.number
        case clingo.SymbolType.String:
            return values.string(symbol.string)
        case clingo.SymbolType.Function:
            arguments = tuple(map(value_of, symbol.arguments))
            return values.function(symbol.name, arguments, symbol.negative)
    return values.INFIMUM if symbol.type == clingo.SymbolType.Infimum else values.SUPREMUM


@lru_cache(maxsize=2**16)
def atom_of(symbol: clingo.Symbol) -> GroundAtom:
    arguments = tuple(map(value_of, symbol.arguments))
    return (f"{'-' * symbol.negative}{symbol.name}/{len(arguments)}", arguments)
