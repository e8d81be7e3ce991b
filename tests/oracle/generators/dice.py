"""The random choices that the generators share."""

from random import Random

RELATIONS = ("=", "!=", "<", "<=", ">", ">=")
FUNCTIONS = ("#count", "#sum", "#sum+", "#min", "#max")


class Dice(Random):
    def chance(self, probability: float) -> bool:
        return self.random() < probability

    def one_of(self, *options):
        return self.choice(options)

    def weighted(self, *options: tuple[float, object]):
        weights, items = zip(*options, strict=True)
        return self.choices(items, weights)[0]

    def negation(self, probability: float) -> str:
        return self.one_of("not ", "not ", "not not ") if self.chance(probability) else ""


def rule(head: str, body: list[str]) -> str:
    return f"{head} :- {conjunction(body)}.".lstrip() if body or not head else f"{head}."


def conjunction(body: list[str]) -> str:
    """A comma would continue the condition of a conditional literal, so one ends in `;`."""
    conditional = [" : " in literal and "{" not in literal for literal in body]
    return ("; " if any(conditional[:-1]) else ", ").join(body)


def conditioned(item: str, condition: list[str]) -> str:
    return f"{item} : {', '.join(condition)}" if condition else item


def atom(name: str, arguments: list[str]) -> str:
    return f"{name}({','.join(arguments)})" if arguments else name


def program(statements: list[str]) -> str:
    return "".join(f"{statement}\n" for statement in statements)
