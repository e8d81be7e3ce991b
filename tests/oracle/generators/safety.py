"""Unrelated statements, one a line, about half of them unsafe.

Each variable gets a binder that is either sound or a near miss; which it is, clingo decides.
"""

from oracle.generators.dice import (
    FUNCTIONS,
    RELATIONS,
    Dice,
    atom,
    conditioned,
    conjunction,
    program,
    rule,
)

_STATEMENTS = 10

# In these, {0} is the variable to bind and {1} a term over the others.
_INVERTIBLE = (
    "{0}+1", "{0}-2", "1-{0}", "2*{0}", "{0}*3", "2*{0}+1", "-{0}", "-(-{0})", "({0}+1)*2",
    "{0}+(1+2)", "(2-3)*{0}", "{0}+0", "{0}+n", "n*{0}", "f({0})", "-f({0})", "({0},1)",
    "f(g({0}+1),_)", "f({0},{1})", "({0};{0}+1)", "({0},{0}*{0})", "{0}+|-2|", "{0}+4/2",
)  # fmt: skip
_DOUBTFUL = (
    "{0}*{0}", "{0}+{0}", "{0}-{0}", "2*{0}-{0}", "|{0}|", "~{0}", "{0}/2", "{0}/1", "{0}\\2",
    "{0}**2", "{0}**1", "2**{0}", "{0}&1", "{0}?1", "{0}^1", "0*{0}", "{0}*0", "(1-1)*{0}",
    "{0}+{1}", "{1}-{0}", "{0}*{1}", "({0}..3)", "(1..{0})", "({0};1)", "({0};{1})", "f({0};1)",
    "{0}+(1..2)", "{0}+(1;2)", "{0}*(0;1)", "f(|{0}|)", "-|{0}|", "@g({0})",
)  # fmt: skip
_BINDING = (
    "{0} = {1}", "{1} = {0}", "{0} = 1..3", "{0} = 1..{1}", "{0}+1 = {1}", "f({0}) = {1}",
    "({0},1) = ({1},1)", "1 <= {0} <= 3", "1 < {0}, {0} < 4", "5 > {0} >= 0", "not {0} != {1}",
    "0 < 2*{0} < 7", "{0} = {1} < 5", "{0} = (1;2)", "0 <= {0} <= n", "{0} > 0, not {0} > 3",
)  # fmt: skip
_DOUBTFUL_BINDING = (
    "{0} < {1}", "{0} != {1}", "not {0} = {1}", "not not {0} = {1}", "0 < {0}", "0 < {0} < {1}",
    "{1} <= {0} <= {1}+1", "not 1 < {0} < 4", "not not 1 < {0} < 4", "1 < {0} > 0", "{0} = {0}",
    "{0} = {0}+1", "0 < {0}+{1} < 5", "0 < {0}*{0} < 5", "|{0}| < 3", "0 < {0}+{0} < 5",
    "0 < -{0} < 3", "1 < {0} < a", "1 < {0} != 4", "{1} = 1..{0}", "1 = {0}..3", "0 < {0} < (2;3)",
    "0 < {0} < 2..3", "({0},1) = (1,{0})", "{0} = _", "not {0} != 1 != 2", "0 < {0}/2 < 3",
    "0 < {0} < U < 5", "0 < {0}, 0 < U, {0}+U < 5", "{0} = U, 0 < U < 3", "{0}+U = 3, 0 < U < 3",
    "{0} = U, U = {0}", "0 < {0}-U < 3", "f(1) < {0} < f(3)",
)  # fmt: skip


def safety_program(seed: int) -> str:
    dice = Dice(f"safety {seed}")
    return program(["#const n = 2.", *(_Statement(dice).text() for _ in range(_STATEMENTS))])


class _Statement:
    def __init__(self, dice: Dice):
        self.dice = dice
        self.risk = dice.one_of(0.1, 0.25, 0.4)

    def text(self) -> str:
        dice, variables, body = self.dice, [], []
        for name in ["X", "Y", "Z"][: dice.weighted((1, 0), (5, 1), (4, 2), (1, 3))]:
            make = self.assignment if dice.chance(0.12) else self.binder
            body.append(make(name, ["X", "Y"] if self.slips(0.3) else variables))
            variables = [*variables, name]
        for _ in range(dice.weighted((5, 0), (4, 1), (1, 2))):
            make = dice.weighted((3, self.literal), (2, self.aggregate), (1.5, self.conditional))
            body.append(make(variables))
        dice.shuffle(body)
        if dice.chance(0.7):
            return rule(self.head(variables), body or ["t"])
        return self.directive(variables, body)

    def slips(self, factor: float = 1) -> bool:
        return self.dice.chance(self.risk * factor)

    def operand(self, variables: list[str]) -> str:
        dice = self.dice
        if self.slips(0.12):
            return dice.one_of("X", "Y", "L", "M", "_", "_Unused")
        return dice.choice(variables) if variables and dice.chance(0.8) else dice.choice("123")

    def term(self, variables: list[str]) -> str:
        shape = self.dice.weighted(
            (10, "{}"), (1, "{}+{}"), (1, "{}*{}"), (1, "f({})"), (0.5, "({},{})"),
            (0.5, "({}..{})"), (0.5, "({};{})"), (0.5, "-{}"), (0.3, "|{}|"), (0.5, "a"),
        )  # fmt: skip
        return shape.format(self.operand(variables), self.operand(variables))

    def number(self, variables: list[str]) -> str:
        return self.dice.one_of("{}", "{}", "{}", "{}+1").format(self.operand(variables))

    def atom(self, variables: list[str], anonymous: float = 0) -> str:
        dice = self.dice
        arguments = [
            dice.one_of("_", "_", "_", "f(_)", "(_,1)", "_+1", "-_", "(_;1)", "|_|")
            if dice.chance(anonymous)
            else self.term(variables)
            for _ in range(dice.one_of(1, 1, 2))
        ]
        return atom(dice.weighted((5, "p"), (4, "r"), (1, "-p")), arguments)

    def binder(self, variable: str, others: list[str]) -> str:
        dice, other = self.dice, self.operand(others)
        if dice.chance(0.35):
            shapes = _DOUBTFUL_BINDING if self.slips(1.3) else _BINDING
            return dice.choice(shapes).format(variable, other)
        shapes = _DOUBTFUL if self.slips() else dice.one_of(("{0}",), _INVERTIBLE)
        pattern = dice.choice(shapes).format(variable, other)
        if dice.chance(0.12):
            return dice.one_of(f"{pattern} = {other}", f"{other} = {pattern}")
        shape = dice.weighted(
            (8, "q({0})"), (2, "q({0},{1})"), (1, "-q({0})"), (1, "q(_,{0})"),
            (0.5, "q({0};{0},{1})"), (self.risk * 2, "q({0};{1})"),
        )  # fmt: skip
        return dice.negation(self.risk / 4) + shape.format(pattern, self.term(others))

    def literal(self, variables: list[str]) -> str:
        dice = self.dice
        if dice.chance(0.7):
            return dice.negation(0.6) + self.atom(variables, anonymous=0.2)
        text = self.term(variables)
        for _ in range(dice.one_of(1, 1, 2)):
            text += f" {dice.choice(RELATIONS)} {self.term(variables)}"
        return dice.negation(0.2) + text

    def condition(self, variables: list[str]) -> tuple[list[str], list[str]]:
        """A condition, and the variables of its scope."""
        dice, scope, condition = self.dice, variables, []
        for name in ["L", "M"][: dice.weighted((2, 0), (7, 1), (1, 2))]:
            condition.append(self.binder(name, scope))
            scope = [*scope, name, name]
        if not condition or dice.chance(0.2):
            condition.append(self.literal(scope))
        return condition, scope

    def conditional(self, variables: list[str]) -> str:
        condition, scope = self.condition(variables)
        if self.dice.chance(0.2):
            return conditioned(self.binder("K", scope).split(", ")[0], condition)
        return conditioned(self.literal(scope), condition)

    def elements(self, variables: list[str], item) -> str:
        def element() -> str:
            condition, scope = self.condition(variables)
            return conditioned(item(scope), condition)

        return "{ " + "; ".join(element() for _ in range(self.dice.one_of(1, 1, 1, 2))) + " }"

    def collection(self, variables: list[str]) -> str:
        dice = self.dice
        if dice.chance(0.3):
            return self.elements(variables, lambda s: self.literal(s + ["K"] * dice.chance(0.3)))
        return dice.choice(FUNCTIONS) + self.elements(variables, self.term)

    def guarded(self, collection: str, variables: list[str]) -> str:
        dice = self.dice
        left = f"{self.number(variables)} {dice.choice(RELATIONS)} "
        right = f" {dice.choice(RELATIONS)} {self.number(variables)}"
        return dice.one_of(left + collection, collection + right, left + collection + right)

    def aggregate(self, variables: list[str]) -> str:
        return self.dice.negation(0.25) + self.guarded(self.collection(variables), variables)

    def assignment(self, variable: str, others: list[str]) -> str:
        dice = self.dice
        collection = self.collection([*others, variable] if self.slips(0.5) else others)
        sound = ("{0} = {1}", "{1} = {0}", "{0} = {1} < 3", "1 < {1} = {0}", "{0}+1 = {1}")
        doubtful = (
            "not {0} = {1}", "not not {0} = {1}", "not {0} != {1}", "{0} <= {1}", "{0} {1} {0}",
            "{0}*{0} = {1}", "f({0}) = {1}", "{0} = {1} = U", "{0} = {1} < {0}+1",
            "{0} = {1} = {0}",
        )  # fmt: skip
        return dice.choice(doubtful if self.slips() else sound).format(variable, collection)

    def head(self, variables: list[str]) -> str:
        dice = self.dice
        form = dice.weighted(
            (5, "atom"), (2, "none"), (1, "literal"), (2, "choice"), (1, "sum"), (1.5, "or")
        )  # fmt: skip
        if form == "none":
            return ""
        if form in ("atom", "literal"):
            return self.atom(variables) if form == "atom" else self.literal(variables)
        if form == "or":
            condition, scope = self.condition(variables) if dice.chance(0.6) else ([], variables)
            first = self.atom(scope) if dice.chance(0.8) else self.literal(scope)
            return f"{conditioned(first, condition)} ; {self.atom(variables)}"
        if form == "choice":
            collection = self.elements(variables, self.atom)
        else:
            elements = self.elements(variables, lambda s: f"{self.term(s)} : {self.atom(s)}")
            collection = dice.choice(FUNCTIONS) + elements
        return self.guarded(collection, variables) if dice.chance(0.5) else collection

    def directive(self, variables: list[str], body: list[str]) -> str:
        dice = self.dice
        condition = f" : {conjunction(body)}" if body else ""
        subject, term = self.atom(variables), self.term(variables)
        weight = self.number(variables) + dice.one_of("", f"@{self.number(variables)}")
        objective = self.elements([], lambda scope: f"{self.number(scope)},{self.term(scope)}")
        # The atom of #heuristic and #project binds its variables, unlike that of #external.
        binding = self.atom([*variables, "K"])
        # clingo crashes on a truth value such as `[X*X]`, so that stays a plain operand.
        truth_value = dice.one_of("", " [true]", f" [{self.operand(variables)}]")
        # Nor does it expand a pool or parentheses in the modifier of #heuristic.
        modifier = dice.one_of("sign", "level", self.operand(variables))
        return dice.one_of(
            f"#show {term}{condition}.",
            f"#external {subject}{condition}.{truth_value}",
            f"{dice.one_of('#minimize', '#maximize')}{objective}.",
            f":~ {conjunction(body or ['t'])}. [{weight},{term}]",
            f"#heuristic {binding}{condition}. [{weight},{modifier}]",
            f"#edge ({term},{self.term(variables)}){condition}.",
            f"#project {binding}{condition}.",
        )
