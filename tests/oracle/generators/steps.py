"""Programs for `<incmode>`. Most rules keep to the past, and a few look at a later step."""

from oracle.generators.dice import Dice, atom, conditioned, program, rule

# Each has the step as its last argument.
_TIMED = (("p", 2), ("q", 2), ("r", 1), ("s", 1), ("-r", 1))


def incremental_program(seed: int) -> str:
    return _Generator(Dice(f"steps {seed}")).program()


class _Generator:
    def __init__(self, dice: Dice):
        self.dice = dice
        self.risk = dice.one_of(0, 0, 0.05, 0.2)
        self.wrapper = dice.weighted((9, "{}"), (1, "at({})"))
        self.part, self.now = "base", "0"

    def program(self) -> str:
        dice = self.dice
        statements = ["#include <incmode>.", f"d({dice.one_of('1..2', 'a;b', '1;h', 'a')})."]
        for self.part, counts in [("base", (0, 1, 2)), ("step", (2, 3, 4)), ("check", (0, 1, 2))]:
            if self.part != "base":
                self.now = dice.one_of("t", "t", "t", "k")
                statements.append(f"#program {self.part}({self.now}).")
            if self.part == "check" and dice.chance(0.2):
                statements.append(f"#external query({self.now}).")
            if self.part == "step" or dice.chance(0.3):
                statements.append(f"{{ {self.head([])} }}.")
            statements += [self.statement() for _ in range(dice.choice(counts))]
        return program(statements)

    def statement(self) -> str:
        dice, variables, body = self.dice, [], []
        if dice.chance(0.1):
            return rule(self.head([]), [])
        if dice.chance(0.5):
            variables.append("X")
            body.append("d(X)")
        for name in ["T", "U"][: dice.one_of(1, 1, 2)]:
            body += self.body_item(variables, name)
        if self.part != "base" and dice.chance(0.6 if self.part == "check" else 0.1):
            moment = dice.weighted(
                (8, self.now), (1, f"{self.now}-1"), (self.risk, f"{self.now}+1")
            )
            body.append(f"{dice.negation(0.15)}query({moment})")
        if self.part != "base" and dice.chance(0.15):
            body.append(f"{self.now} {dice.one_of('> 1', '!= 2', '< 3', '= 1')}")
        head = dice.weighted(
            (5, self.head(variables)),
            (2, f"{{ {self.head(variables)} }}"),
            (1, f"{{ {self.head(['Z'])} : d(Z) }} {dice.one_of('= 1', '<= 1', '!= 2')}"),
            (0.7, f"{self.head(variables)} ; {self.head(variables)}"),
            (5 if self.part == "check" else 1.5, ""),
        )
        return rule(head, body)

    def head(self, variables: list[str]) -> str:
        """Unless the risk says otherwise, an atom that no other grounding defines."""
        dice, now = self.dice, self.now
        if dice.chance(self.risk):
            moment = dice.one_of(f"{now}-1", f"{now}+1", "1", f"2*{now}", f"{now}..{now}+1")
            return self.timed(variables, moment)
        return self.timed(variables, now)

    def timed(self, variables: list[str], moment: str, signed: bool = True) -> str:
        name, arity = self.dice.choice(_TIMED if signed else _TIMED[:-1])
        value = self.dice.choice([*variables * 4, "1", "a"])
        return atom(name, [value, self.wrapper.format(moment)][-arity:])

    def body_item(self, variables: list[str], name: str) -> list[str]:
        dice = self.dice
        if dice.chance(0.65):
            moment = self.moment()
            return [dice.negation(0.35) + self.timed(variables, moment, signed=moment != "_")]
        condition = [self.timed(variables, name), *self.bound(name)]
        if dice.chance(0.5):
            return condition
        if dice.chance(0.3):
            return [conditioned(dice.negation(0.5) + self.timed(variables, name), condition)]
        element = conditioned(name, condition)
        return [f"#count{{ {element} }} {dice.one_of('= 1', '>= 2', '< 2')}"]

    def moment(self) -> str:
        dice, now = self.dice, self.now
        if dice.chance(self.risk):
            return dice.one_of(f"{now}+1", "_", "1", "2", f"2*{now}", f"({now};{now}+1)")
        return dice.one_of(now, f"{now}-1", f"{now}-1", f"{now}-2", "0", f"0..{now}", f"(0;{now})")

    def bound(self, name: str) -> list[str]:
        dice, now = self.dice, self.now
        if dice.chance(self.risk * 2):
            loose = [f"{name} > {now}", f"{name} != {now}", f"not {name} < {now}"]
            return dice.one_of([], [dice.choice(loose)], [f"{name} < {now}+2"])
        tight = ("{0} < {1}", "{0} <= {1}", "{0} = {1}-1", "{0} = 0..{1}", "{1}+1 > {0} > 0")
        return [dice.choice(tight).format(name, now)]
