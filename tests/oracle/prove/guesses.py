"""Claims about an encoding, made up without a look at its answer sets."""

import re

from oracle.generators.dice import FUNCTIONS, RELATIONS, Dice
from oracle.prove.encodings import Encoding

_RELATIONS = ("=", "≠", "<", "≤", ">", "≥")
_TERMS = ("-1", "0", "0", "1", "1", "2", "3", "a", "f(1)", "#sup")
_SLIPS = [
    *((one, other) for one in _RELATIONS for other in _RELATIONS if one != other),
    *(("∧", "∨"), ("∨", "∧"), ("→", "↔"), ("↔", "→"), ("¬", ""), ("∃", "∃!"), ("+", "-")),
    *(("0", "1"), ("1", "2"), ("1", "0"), ("2", "3"), ("#sum", "#count"), ("#min", "#max")),
]


class Guesses:
    def __init__(self, dice: Dice, encoding: Encoding):
        self.dice = dice
        self.predicates = [name.rsplit("/", 1) for name in encoding.predicates]
        self.constants = [name for name in encoding.settings()[0] if name not in ("k", "j")]
        entries = encoding.completion["predicates"] + encoding.completion["constraints"]
        formulas = [it for entry in entries for it in entry["formulas"]]
        self.formulas = [it for it in formulas if "⊆" not in it and len(it) < 200]

    def claim(self) -> str:
        make = self.dice.weighted(
            (6, self.rule), (2, self.total), (2 * bool(self.formulas), self.slip)
        )
        return make()

    def constraint(self) -> tuple[str, str]:
        """Its text, and that of its formula."""
        dice = self.dice
        body = [self.atom(["X", "Y"])]
        used = [name for name in "XY" if name in body[0]]
        relation = dice.randrange(len(_RELATIONS))
        left, right, atom = self.term(used), self.term([]), self.atom(used)
        written, meant = dice.one_of(
            (f"not {atom}", f"¬{atom}"),
            (atom, atom),
            (f"{left} {RELATIONS[relation]} {right}", f"{left} {_RELATIONS[relation]} {right}"),
        )
        binders = f"∀{', '.join(used)} " * bool(used)
        return f":- {body[0]}, {written}", f"{binders}¬({body[0]} ∧ {meant})"

    def assumption(self, inputs: set[str]) -> str:
        options = [f"{name} {self.dice.choice(_RELATIONS)} 1" for name in self.constants]
        if "d/1" in inputs:
            options += ["∀X (d(X) → X ∈ ℤ)", "∃X d(X)", "∀X (d(X) → X > 0)", "#count{X : d(X)} ≤ 1"]
        if "e/2" in inputs:
            options += ["∀X, Y (e(X, Y) → e(Y, X))", "∀X, Y (e(X, Y) → X < Y)"]
        return self.dice.choice(options) if options else "⊤"

    def slip(self) -> str:
        """A formula of the completion, mostly with one sign changed."""
        text = self.dice.choice(self.formulas)
        places = [
            (it.span(), new) for old, new in _SLIPS for it in re.finditer(re.escape(old), text)
        ]
        if not places or self.dice.chance(0.15):
            return text
        (start, end), new = self.dice.choice(places)
        return text[:start] + new + text[end:]

    def rule(self) -> str:
        dice = self.dice
        names = ["X", "Y", "Z"][: dice.one_of(1, 2, 2, 3)]
        body = [self.atom(names) for _ in range(dice.one_of(1, 1, 1, 2))]
        used = [name for name in names if name in "".join(body)]
        integers = [name for name in used if dice.chance(0.3)]
        terms = used + [self.arithmetic(name, integers) for name in integers]
        body += [self.literal(terms) for _ in range(dice.one_of(0, 0, 1))]
        head = " ∨ ".join(self.literal(terms) for _ in range(dice.one_of(1, 1, 1, 2)))
        binders = ", ".join(name + ":ℤ" * (name in integers) for name in used)
        return f"{'∀' * bool(used)}{binders} ({' ∧ '.join(body)} → {head})".strip()

    def arithmetic(self, name: str, integers: list[str]) -> str:
        shapes = ("{} + 1", "{} - 1", "-{}", "{} / 2", "{} \\ 2", "|{}|", "{} * {}", "{} + {}")
        return self.dice.choice(shapes).format(name, self.dice.choice(integers))

    def term(self, terms: list[str]) -> str:
        is_bound = terms and self.dice.chance(0.75)
        return self.dice.choice(terms if is_bound else [*_TERMS, *self.constants * 3])

    def atom(self, terms: list[str], first: str | None = None) -> str:
        options = [it for it in self.predicates if not first or it[1] != "0"] or self.predicates
        name, arity = self.dice.choice(options)
        arguments = [self.term(terms) for _ in range(int(arity))]
        if first and arguments:
            arguments[self.dice.randrange(len(arguments))] = first
        return f"{name}({', '.join(arguments)})" if arguments else name

    def literal(self, terms: list[str]) -> str:
        dice, relation = self.dice, self.dice.choice(_RELATIONS)
        return dice.weighted(
            (3, self.atom(terms)),
            (2, f"¬{self.atom(terms)}"),
            (4, f"{self.term(terms)} {relation} {self.term(terms if dice.chance(0.3) else [])}"),
            (1.5, f"{self.term(terms)} ∈ ℤ"),
            (1.5, f"∃W {self.atom(terms, 'W')}"),
            (1, f"∃W ({self.atom(terms, 'W')} ∧ W {relation} {self.term(terms)})"),
            (1, f"{self.aggregate(terms)} {relation} {self.term(terms)}"),
        )

    def aggregate(self, terms: list[str], function: str | None = None) -> str:
        dice = self.dice
        condition = self.atom([*terms, "V"], "V")
        if dice.chance(0.3):
            condition += f" ∧ {dice.one_of('V > 0', 'V ≠ 1', '¬' + self.atom(['V']))}"
        elements = f"{dice.one_of('V', 'V', 'V', '1, V', '-1, V')} : {condition}"
        if dice.chance(0.15):
            elements += f"; {dice.one_of('1', '2, a')} : {self.atom(terms)}"
        return f"{function or dice.choice(FUNCTIONS)}{{{elements}}}"

    def total(self) -> str:
        dice = self.dice
        function = dice.one_of("#count", "#count", *FUNCTIONS)
        other = self.aggregate([], function) if dice.chance(0.5) else self.term([])
        return f"{self.aggregate([], function)} {dice.choice(_RELATIONS)} {other}"
