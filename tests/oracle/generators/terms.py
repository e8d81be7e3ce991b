"""Terms over variables that are already bound, for programs that must be safe.

No symbolic constant is written in arithmetic, in an interval or in a bound, unless it is a
placeholder with an integer value. Other values get there through variables.
"""

from contextlib import contextmanager

from oracle.generators.dice import Dice

_SYMBOLS = ("a", "a", "a", "b", "b", '"s"', "f(1)", "f(a)", "(1,a)", "(1,2)", "-a", "-f(1)")
_RARE_SYMBOLS = ("#inf", "#sup", "()", "(1,)", '"a\\"b"', '""', "g(1,2)", "f(f(1))")


class Terms:
    def __init__(self, dice: Dice):
        self.dice = dice
        # Purely numeric programs are where signatures and integer variables appear.
        self.symbolic = dice.one_of(0, 0, 0.15, 0.3, 0.5)
        self.plural = dice.one_of(0.03, 0.1, 0.25)
        self.integer_placeholders: list[str] = []
        self.other_placeholders: list[str] = []

    @contextmanager
    def singular(self, applies: bool = True):
        """Within this, no term has a pool or an interval."""
        before = self.plural
        self.plural = 0 if applies else before
        yield
        self.plural = before

    def numeral(self) -> str:
        if self.integer_placeholders and self.dice.chance(0.25):
            return self.dice.choice(self.integer_placeholders)
        return str(self.dice.one_of(-2, -1, 0, 0, 1, 1, 1, 1, 2, 2, 2, 3))

    def value(self) -> str:
        dice = self.dice
        if self.other_placeholders and dice.chance(0.2):
            return dice.choice(self.other_placeholders)
        if dice.chance(self.symbolic):
            return dice.choice(_RARE_SYMBOLS if dice.chance(0.15) else _SYMBOLS)
        return self.numeral()

    def operand(self, variables: list[str]) -> str:
        chosen = variables and self.dice.chance(0.75)
        return self.dice.choice(variables) if chosen else self.numeral()

    def arithmetic(self, variables: list[str], nested: bool = True) -> str:
        dice = self.dice

        def part() -> str:
            if nested and dice.chance(0.15):
                inner = self.arithmetic(variables, False)
                return f"({inner})" if dice.chance(0.7) or "**" in inner else inner
            if nested and dice.chance(self.plural / 2):
                return f"({self.interval(variables)})" if dice.chance(0.5) else self.integer_pool()
            return self.operand(variables)

        shape = dice.weighted(
            (5, "{0}+{n}"), (4, "{0}-{n}"), (1, "{n}-{0}"), (2, "{0}+{1}"), (2, "{0}-{1}"),
            (1, "{n}*{0}"), (1, "2*{0}+1"), (1, "{0}*{1}"), (1, "{0}/2"), (1.5, "{0}/{1}"),
            (1, "{0}\\2"), (1, "{0}\\{1}"), (0.5, "{0}/{n}"), (0.7, "{x}**2"), (0.5, "{x}**{n}"),
            (0.5, "{n}**({x}\\3)"), (2, "-{0}"), (1, "|{0}|"), (0.5, "|{0}-{1}|"), (0.4, "~{0}"),
            (0.4, "{0}&{1}"), (0.4, "{0}?{1}"), (0.4, "{0}^{1}"),
        )  # fmt: skip
        return shape.format(part(), part(), n=self.numeral(), x=self.operand(variables))

    def interval(self, variables: list[str]) -> str:
        """Never long, so that ground programs stay small."""
        start = self.dice.one_of(-1, 0, 1, 1, 1, 2)
        options = [(5, f"{start}..{start + self.dice.one_of(1, 1, 1, 2, 2, 0, -1)}")]
        options += [(4, f"1..{name}") for name in self.integer_placeholders]
        if variables:
            x = self.dice.choice(variables)
            options += [(2, f"{x}..{x}+1"), (1, f"{x}-1..{x}"), (1, f"1..{x}\\3")]
            options += [(1, f"1..{x}"), (1, f"{x}..2")]
        return self.dice.weighted(*options)

    def integer_pool(self) -> str:
        return f"({self.numeral()};{self.numeral()})"

    def single(self, variables: list[str]) -> str:
        """A variable or a value."""
        chosen = variables and self.dice.chance(0.8)
        return self.dice.choice(variables) if chosen else self.value()

    def term(self, variables: list[str], nested: bool = True) -> str:
        dice = self.dice

        def part() -> str:
            return self.term(variables, False) if dice.chance(0.3) else self.single(variables)

        if dice.chance(self.plural):
            return self.interval(variables) if dice.chance(0.5) else f"({part()};{part()})"
        if dice.chance(0.25 if variables else 0.08):
            return self.arithmetic(variables)
        if nested and dice.chance(self.symbolic / 3):
            pooled = "f({};{})" if self.plural else "f({})"
            shape = dice.one_of("f({})", "f({})", "({},{})", "g({},{})", "-f({})", pooled)
            return shape.format(part(), part())
        return self.single(variables)

    def bound(self, variables: list[str]) -> str:
        dice = self.dice
        if dice.chance(self.plural / 2):
            return dice.one_of(f"({self.interval([])})", self.integer_pool())
        if dice.chance(0.08):
            return f"({self.arithmetic(variables, False)})"
        if variables and dice.chance(0.25):
            return dice.choice(variables)
        return self.numeral() if dice.chance(0.3) else dice.one_of("1", "1", "2")

    def pattern(self, variable: str, others: list[str]) -> str:
        """A term that binds the variable when it is matched."""
        dice = self.dice
        if dice.chance(0.15):
            return dice.one_of(
                "{}+1", "{}-1", "1+{}", "2*{}", "2*{}+1", "-{}", "2-{}", "({}+1)*2", "{}*-1"
            ).format(variable)
        if dice.chance(self.symbolic / 3):
            shape = dice.one_of("f({})", "f({})", "({},_)", "({},{})", "({1},{0})", "f({}+1)")
            return shape.format(variable, self.single(others))
        return variable
