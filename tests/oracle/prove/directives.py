"""Encodings with steps, shown terms, objectives, defaults, `#external` and `#edge`."""

import re

from oracle.generators.dice import Dice, atom, program
from oracle.generators.steps import incremental_program
from oracle.prove.encodings import Encoding, encoding

# `m` is the one placeholder that only these statements have.
_DEFAULTS = (
    "#const m = 2.",
    "#const m = 2. [override]",
    "#const m = -1. [override]",
    "#const j = 1.\n#const m = j.",
    "#const j = 1.\n#const m = j. [override]",
    "#const j = 2.\n#const m = j*j-3. [override]",
)
_USES = ("top(1..m).", "top(m).", "top(X) :- {0}, 0 < X, X < m.", "top(X) :- {0}, X != m.")


def directed_encoding(seed: int) -> str:
    """One statement on each line. An encoding with steps ends in `base`."""
    dice = Dice(f"directives {seed}")
    text = incremental_program(seed) if dice.chance(0.3) else encoding(seed)
    directives = _Directives(dice, Encoding(text))
    kinds = [
        directives.shown_term,
        directives.objective,
        directives.default,
        directives.external,
        directives.edge,
    ]
    for kind in dice.sample(kinds, dice.one_of(1, 2, 2, 3)):
        text += program([*directives.heading(), *kind()])
    return text + program(["#program base."] * directives.has_steps)


def closed_encoding(seed: int) -> str:
    """It has neither inputs nor placeholders, so clingo's answer sets may be all there are."""
    dice = Dice(f"closed {seed}")
    domain = dice.one_of("d(1..2).", "d(0..2).", "d(1;a).", "d(-1;1).")
    pick = dice.one_of("{ p(X) } :- d(X).", "{ p(X) : d(X) } = 1.", "p(X) :- d(X), X != 1.")
    follow = dice.one_of("q(X+1) :- p(X).", "q(X) :- d(X), not p(X).", ":- not p(_).")
    text = program([domain, pick, follow])
    directives = _Directives(dice, Encoding(text))
    return text + program(
        dice.one_of(directives.external, directives.external, directives.edge, list)()
    )


class _Directives:
    def __init__(self, dice: Dice, encoding: Encoding):
        self.dice = dice
        self.has_steps = bool(encoding.horizon)
        names = [name.rsplit("/", 1) for name in encoding.predicates if name != "query/1"]
        self.predicates = [(name, int(arity)) for name, arity in names]
        # The parameter of the current part, as the one member of a list.
        self.now: list[str] = []

    def heading(self) -> list[str]:
        if not self.has_steps:
            return []
        part = self.dice.one_of("base", "step(t)", "step(t)", "check(t)")
        self.now = re.findall(r"\((t)\)", part)
        return [f"#program {part}."]

    def binder(self) -> str:
        """Literals that bind X."""
        options = [it for it in self.predicates if it[1]]
        if not options:
            return f"X = 1..2, {self.dice.choice(self.predicates)[0]}"
        name, arity = self.dice.choice(options)
        return atom(name, ["X", *(self.now or ["_"]) * (arity - 1)])

    def stamped(self, name: str, argument: str) -> str:
        """An atom that no other step defines."""
        return atom(name, [argument, *self.now])

    def shown_term(self) -> list[str]:
        dice = self.dice
        name, arity = dice.choice(self.predicates)
        term = dice.one_of("X", "f(X)", "X+1", "(X,1)", "yes", atom(name, ["X"] * arity))
        return ["#show."] * dice.chance(0.2) + [f"#show {term} : {self.binder()}."]

    def objective(self) -> list[str]:
        dice, body = self.dice, self.binder()
        weight = dice.one_of("1", "1", "X", "-1", "2") + dice.one_of("", "", "@1")
        terms = ",".join([weight, *["X"] * dice.chance(0.8), *self.now])
        keyword = dice.one_of("#minimize", "#maximize")
        return [dice.one_of(f"{keyword}{{ {terms} : {body} }}.", f":~ {body}. [{terms}]")]

    def default(self) -> list[str]:
        use = self.dice.choice(_USES)
        statements = ["#program base."] * self.has_steps + [self.dice.choice(_DEFAULTS)]
        self.now = []
        return [*statements, use.format(self.binder())]

    def external(self) -> list[str]:
        dice, switch = self.dice, self.stamped("switch", "X")
        value = dice.one_of("", "", " [true]", " [false]", " [free]", " [free]")
        body = f"{self.binder()}, {dice.negation(0.4)}{switch}"
        reader = dice.one_of(self.stamped("lit", "X"), f"{{ {self.stamped('lit', 'X')} }}", "")
        return [f"#external {switch} : X = 1..2.{value}", f"{reader} :- {body}.".lstrip()]

    def edge(self) -> list[str]:
        dice = self.dice
        ends = [dice.one_of("X,1", "X,7", "X,X+1"), dice.one_of("2,X", "7,X", "X+1,X", "X,8")]
        return [f"#edge ({pair}) : {self.binder()}." for pair in ends]
