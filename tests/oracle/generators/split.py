"""An encoding, with its instance and its constants in comments that only clingo is given."""

from oracle.generators.completion import Generator
from oracle.generators.dice import Dice

# Each makes a placeholder of a constant that nothing declares.
_USES = (
    "size(1..{0}).",
    "exactly :- N = #count{{ X : c(X) }}, N = {0}.",
    ":- N = #sum{{ 1,X : c(X) }}, N != {0}, c(1).",
    "small(0..2). hit :- small(X), X = {0}.",
    "small(0..2). missed(X) :- small(X), (X,1) != ({0},1).",
    "near(X+1) :- X = {0}.",
    "other(X) :- X = 0..2, Y = X, Y != {0}.",
    "small(0..2). opposite :- small(X), X = -{0}.",
    "#sum{{ {0},X : take(X) : X = 1..2 }} <= 3.",
)
# Each leaves a predicate open, although it has integers of its own or a rule.
_OPENINGS = {
    "d": (
        "#defined d/1. d(0).",
        "#defined d/1. d(1..2).",
        "d(X+1) :- d(X), X < 2.",
        "d(X) :- back(X). back(X) :- d(X), X = 0..1.",
        "{ d(X) : d(X+1), X > 0 }.",
    ),
    "e": ("e(X,Y) :- e(Y,X).", "#defined e/2. e(1,2).", "e(X,1) :- e(X,Y), Y = 2..3."),
}


def split_program(seed: int) -> str:
    return _Split(Dice(f"split {seed}")).program()


class _Split(Generator):
    def placeholders(self) -> list[str]:
        dice, statements = self.dice, []
        for name, places in [
            ("n", self.terms.integer_placeholders),
            ("k", self.terms.other_placeholders),
        ]:
            if dice.chance(0.45):
                places.append(name)
                statements.append(f"% const: {name}={dice.randint(-1, 3)}")
                statements.append(dice.choice(_USES).format(name))
        return statements

    def base(self) -> list[str]:
        """The instance has symbols even where the encoding has only numbers."""
        dice, terms = self.dice, self.terms
        symbolic, terms.symbolic = terms.symbolic, 0.4
        statements = super().base()
        terms.symbolic = symbolic
        given = [statement for statement in statements if statement[0] in _OPENINGS]
        encoding = [statement for statement in statements if statement not in given]
        for name in sorted({statement[0] for statement in given}):
            if dice.chance(0.7):
                encoding.append(dice.choice(_OPENINGS[name]))
        if dice.chance(0.4):
            given.append("d(root).")
            encoding += ["seen(0). seen(X) :- c(X).", "rooted :- seen(X), X = root."]
        return [f"% instance: {statement}" for statement in given] + encoding
