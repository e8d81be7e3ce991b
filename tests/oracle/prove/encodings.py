"""Generated encodings, and all their answer sets on all small instances."""

import re
from dataclasses import dataclass
from itertools import product

import clingo

from oracle import gringo_ls
from oracle.generators.completion import completion_program
from oracle.generators.dice import Dice, atom
from oracle.generators.recursion import recursive_program
from oracle.generators.split import split_program
from oracle.generators.steps import incremental_program
from oracle.logic.interpretations import Interpretation
from oracle.outcome import NotRun
from oracle.solver import Solver, atom_of

Constants = dict[str, str]

_INCLUDE = "#include <incmode>."
_TERMS = ("-1", "0", "1", "2", "a", "f(1)")
_PAIRS = ("1,1", "1,2", "2,1", "0,-1", "a,1", "1,a", "a,a", "f(1),0")
_ROWS = {0: ("",), 1: _TERMS, 2: _PAIRS}
_VALUES = {"n": ("-1", "0", "2", "3"), "k": ("1", "0", "a"), "j": ("1", "3", "a")}
_HORIZONS = ("0", "1", "2")
_GIVEN = "given"
# Instances get one more fact for as long as there are fewer answer sets than this.
_ENOUGH = 120
_TOO_MANY = 2000
_MOST_FACTS = 3


def encoding(seed: int) -> str:
    """A program of one of the other campaigns, mostly without the facts of its domain."""
    dice = Dice(f"encoding {seed}")
    kinds = (split_program, completion_program, recursive_program, incremental_program)
    text = dice.weighted(*zip((4, 2, 3, 1), kinds, strict=True))(seed)
    if "% instance" not in text and dice.chance(0.7):
        text = re.sub(r"^d\([^\n]*\)\.\n", "", text, flags=re.MULTILINE)
    return re.sub(r"^%.*\n", "", text, flags=re.MULTILINE)


@dataclass
class Run:
    """The answer sets for some values of the constants."""

    constants: Constants
    solver: Solver
    # Each with the facts of its instance, all its atoms, and what it shows.
    answers: list[tuple[frozenset, Interpretation, frozenset]]
    most_facts: int


class Encoding:
    def __init__(self, text: str):
        self.text = text
        self.completion = gringo_ls.complete(text, "integer")
        self.horizon = self.completion["horizon"]
        statuses = {it["name"]: it["status"] for it in self.completion["predicates"]}
        self.predicates = sorted(statuses)
        # The generator of split programs gives `d` and `e` rules that leave them open.
        opened = re.findall(r"^(?:#defined |\{ )?([de])(?:/|\(X)", text, re.MULTILINE)
        self.inputs = {name for name, status in statuses.items() if status == "input"}
        self.inputs |= {{"d": "d/1", "e": "e/2"}[name] for name in opened}

    def settings(self) -> list[Constants]:
        words = set(re.findall(r"\w+", self.text))
        if self.horizon:
            words -= {"n", "k"}
        ranges = {name: values for name, values in _VALUES.items() if name in words}
        if re.search(r"^#const m = \S+$", self.text, re.MULTILINE) and "j" not in words:
            ranges["m"] = _VALUES["n"][1:]
        ranges |= {self.horizon: _HORIZONS} if self.horizon else {}
        settings = [dict(zip(ranges, row, strict=True)) for row in product(*ranges.values())]
        return settings[:: {2: 2, 3: 5, 4: 13}.get(len(ranges), 1)]

    def solver(self, constants: Constants, more: str) -> Solver:
        settings = "".join(f"% const: {name}={value}\n" for name, value in constants.items())
        text = f"{settings}{more}\n{self.text.replace(_INCLUDE, '')}"
        return Solver(text, horizon=int(constants[self.horizon]) if self.horizon else None)

    def run(self, constants: Constants, inputs: set[str], most_facts: int) -> Run:
        """Exhausts the instances with at most so many facts."""
        names = [name.split("/") for name in sorted(inputs)]
        facts = [
            atom(name, [row] * bool(row)) for name, n in names for row in _ROWS.get(int(n), ())
        ]
        choice = f"{{ {'; '.join(f'{_GIVEN}({fact})' for fact in facts)} }} {most_facts}."
        solver = self.solver(
            constants, choice + "".join(f"{it} :- {_GIVEN}({it})." for it in facts)
        )
        return Run(constants, solver, answers(solver), most_facts)

    def widest_run(self, constants: Constants, inputs: set[str]) -> Run:
        run = self.run(constants, inputs, 1)
        while inputs and len(run.answers) < _ENOUGH and run.most_facts < _MOST_FACTS:
            run = self.run(constants, inputs, run.most_facts + 1)
        return run

    def instance(self, example: dict) -> Solver:
        return self.solver(example["constants"], "".join(f"{it}." for it in example["facts"]))


def answers(solver: Solver) -> list[tuple[frozenset, Interpretation, frozenset]]:
    found = []

    def record(model: clingo.Model):
        atoms = frozenset(map(atom_of, model.symbols(atoms=True)))
        facts = frozenset(it for it in atoms if it[0] == f"{_GIVEN}/1")
        found.append((facts, atoms - facts, frozenset(model.symbols(shown=True))))

    solver.control.configuration.solve.models = _TOO_MANY
    solver.control.solve(on_model=record)
    if len(found) >= _TOO_MANY:
        raise NotRun("it has too many answer sets")
    return found


def is_covered(constants: Constants, reason: str) -> bool:
    """Whether the constants are integers where a verdict says that it assumes so."""
    assumed = reason.partition("This assumes")[2]
    return all(it.lstrip("-").isdigit() for name, it in constants.items() if f"`{name}`" in assumed)
