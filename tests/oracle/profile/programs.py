"""Encodings over small tables, and now and then over tables that are too large to join in full."""

from oracle.generators.completion import completion_program
from oracle.generators.dice import FUNCTIONS, RELATIONS, Dice, atom, conditioned, program, rule
from oracle.generators.recursion import recursive_program

GLOBAL, LOCAL = "XYZW", "UV"
LARGE_EVERY = 40


def profiled_program(seed: int) -> str:
    """The other generators bring the odd corners of the language."""
    if seed % LARGE_EVERY == 0:
        return _large(Dice(seed))
    return (_small, _small, completion_program, recursive_program)[seed % 4](seed)


def _small(seed: int) -> str:
    dice = Dice(seed)
    return encoding(dice, dice.randint(2, 7))


def encoding(dice: Dice, size: int) -> str:
    """Random statements over tables with this many values."""
    return _Encoding(dice, size).text()


def _large(dice: Dice) -> str:
    size, parts = dice.randint(66, 90), dice.randint(2, 9)
    test = lambda *names: dice.one_of(  # noqa: E731
        "{} < {}".format(*dice.sample(names, 2)),
        f"({'+'.join(names)})\\{parts} = 0",
        f"{'*'.join(names)} < {size ** (len(names) - 1)}",
        "{}+{} = {}".format(*dice.sample(names * 2, 3)),
    )
    wide = f"p(X), p(Y), p(Z), (X*Y+Z)\\{size // 3} = 1, {test('X', 'Y', 'Z')}"
    users = dice.one_of(
        [f":- {wide}, {test('X', 'Z')}."],
        [f"q(X,Y) :- {wide}.", f":- q(X,Y), q(Y,X), {test('X', 'Y')}."],
        [f"e(X,Y) :- p(X), p(Y), {test('X', 'Y')}.", "e(X,Z) :- e(X,Y), e(Y,Z), (X+Z)\\17 = 0."],
        ["s(S) :- S = #sum { X*X*X*9, X : p(X), X < 15 }.", f":- s(S), p(X), S\\{size} = X."],
        [f":- p(X), p(Y), #count {{ Z : p(Z), {test('X', 'Y', 'Z')}, (X*Y+Z)\\31 = 0 }} > 1."],
    )
    return program([f"{{ p(1..{size}) }}.", *users])


class _Encoding:
    def __init__(self, dice: Dice, size: int):
        self.dice = dice
        self.size = size
        self.known = [("d", 1), ("e", 2), ("p", 1), ("q", 2)]

    def text(self) -> str:
        dice, size = self.dice, self.size
        pairs = {(dice.randint(1, size), dice.randint(1, size)) for _ in range(2 * size)}
        statements = [
            f"d(1..{size}).",
            f"e({'; '.join(f'{x},{y}' for x, y in sorted(pairs))}).",
            dice.one_of("{ p(X) } :- d(X).", f"{{ p(0..{size}) }} = 2.", "#external p(X) : d(X)."),
            dice.one_of("{ q(X,Y) : d(Y) } = 1 :- d(X).", "{ q(X,Y) } :- e(X,Y), p(X)."),
        ]
        return program(statements + [self.statement(it) for it in range(dice.randint(3, 6))])

    def statement(self, number: int) -> str:
        dice, bound = self.dice, []
        body = [self.match(bound, GLOBAL) for _ in range(dice.randint(1, 3))]
        body += [self.test(bound) for _ in range(dice.randint(0, 2))]
        if dice.chance(0.35):
            body.append(self.aggregate(bound))
        dice.shuffle(body)
        terms = [self.term(bound) for _ in range(dice.randint(1, 2))]
        kind = dice.weighted((5, "rule"), (3, "none"), (2, "choice"), (1, "or"), (1, "directive"))
        if kind == "none":
            return rule(dice.one_of("", "", "", f"{terms[0]} = {terms[-1]}"), body)
        if kind == "directive":
            plain = "; ".join(body)
            return dice.one_of(
                f":~ {plain}. [{','.join(terms)}]", f"#show f({terms[0]}) : {plain}."
            )
        name = f"r{number}"
        if dice.chance(0.25):
            # An earlier predicate makes a recursion, which must not make new values.
            name, arity = dice.choice(self.known[1:])
            terms = [dice.choice([it for it in bound if it != "N"] or ["1"]) for _ in range(arity)]
            body = [it for it in body if "N = " not in it] + [f"d({it})" for it in terms]
        self.known.append((name, len(terms)))
        head = atom(name, terms)
        if kind == "choice":
            local = atom(name, [*terms[1:], "U"])
            head = dice.one_of(
                f"{{ {head} }}", f"{{ {local} : d(U) }}", f"1 {{ {local} : p(U) }} 2"
            )
        return rule(f"{head} ; o{number}({terms[0]})" if kind == "or" else head, body)

    def term(self, bound: list[str]) -> str:
        dice = self.dice
        one, other = (dice.choice(bound or ["2"]) for _ in range(2))
        odd = (f"{one}+1", f"{one}*{other}", f"|{one}-{other}|", f"({one};1)", f"1..{one}\\3", "2")
        return dice.one_of(*odd) if dice.chance(0.25) else one

    def match(self, bound: list[str], names: str) -> str:
        dice, arguments, earlier = self.dice, [], list(bound)
        name, arity = dice.choice(self.known)
        for _ in range(arity):
            variable = dice.choice(names)
            pattern = dice.weighted((12, variable), (1, f"{variable}+1"), (1.5, "_"), (1, ""))
            arguments.append(pattern or self.term(earlier))
            bound += [variable] if variable in pattern and variable not in bound else []
        return atom(name, arguments)

    def test(self, bound: list[str]) -> str:
        dice = self.dice
        name, arity = dice.choice(self.known)
        arguments = ["_" if dice.chance(0.1) else self.term(bound) for _ in range(arity)]
        comparison = f"{self.term(bound)} {dice.choice(RELATIONS)} {self.term(bound)}"
        return dice.one_of(comparison, comparison, f"{dice.negation(1)}{atom(name, arguments)}")

    def aggregate(self, bound: list[str]) -> str:
        dice, elements = self.dice, []
        for _ in range(dice.weighted((4, 1), (1, 2))):
            inner = list(bound)
            condition = [self.match(inner, LOCAL + "".join(bound[:1]))]
            condition += [self.test(inner)] * dice.chance(0.4)
            elements.append(
                conditioned(f"{self.term(inner)},{dice.choice(inner or ['a'])}", condition)
            )
        if dice.chance(0.2):
            return conditioned(self.test(inner), condition)
        aggregate = f"{dice.choice(FUNCTIONS)} {{ {'; '.join(elements)} }}"
        if dice.chance(0.25):
            bound.append("N")
            return f"N = {aggregate}"
        lower = f"{dice.randint(0, 3)} {dice.choice(RELATIONS)} " * dice.chance(0.2)
        return f"{dice.negation(0.2)}{lower}{aggregate} {dice.choice(RELATIONS)} {self.term(bound)}"
