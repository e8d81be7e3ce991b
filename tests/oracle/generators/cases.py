"""Programs in which a predicate is many predicates in one, told apart by its first argument."""

from oracle.generators.completion import Generator, Predicate
from oracle.generators.dice import Dice, atom

_SHAPES = ("f({0})", "f({0})", "g({0},{1})", "f({0},{1})", "a", "b", '"s"', "-f({0})", "({0},{1})")


def patterned_program(seed: int) -> str:
    return _Patterned(Dice(f"cases {seed}")).program()


class _Patterned(Generator):
    def __init__(self, dice: Dice):
        super().__init__(dice)
        self.wrapper = dice.weighted((8, "{}"), (2, "w({})"))

    def rule_count(self) -> int:
        return self.dice.randint(2, 4)

    def layers(self) -> list[list[Predicate]]:
        return [[(name, self.dice.one_of(1, 2))] for name in "pq"[: self.dice.one_of(1, 1, 2)]]

    def head_atom(self, layer: list[Predicate], variables: list[str]) -> str:
        dice, terms = self.dice, self.terms
        if dice.chance(0.15):
            return super().head_atom(layer, variables)
        name, arity = dice.choice(layer)
        shape = dice.choice(_SHAPES).format(terms.term(variables), terms.single(variables))
        return atom(name, [self.wrapper.format(shape), terms.term(variables)][:arity])
