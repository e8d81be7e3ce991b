"""gringo-ls reports an error exactly when clingo does, on programs of constants and theories."""

from oracle.generators.dice import Dice, program
from oracle.outcome import Disagreement, NotRun
from oracle.warnings.messages import as_whole_program, given_constants, ground

_NAMES = ("k", "m", "n", "w")
_OPERATORS = ("+", "-", "*", "<=", "not", "..")
_ARGUMENTS = ("", "(1)", "(1,X)")


def error_program(seed: int) -> str:
    dice = Dice(f"errors {seed}")
    rules = ["d(1..2).", dice.weighted((12, "p(X) :- d(X)."), (1, "p(X,Y) :- d(X), X < n-1."))]
    statements = rules + (_constants(dice) if dice.chance(0.4) else _theories(dice))
    dice.shuffle(statements)
    return program(statements)


def _constants(dice: Dice) -> list[str]:
    def value(name: str) -> str:
        other = dice.choice([it for it in _NAMES if it != name])
        form = dice.one_of("1", "2", '"s"', "{}", "{}+1", "f({})", "-{}", "({},1)")
        return form.format(other)

    def mode() -> str:
        return dice.weighted((5, ""), (1, " [default]"), (3, " [override]"))

    declared = dice.choices(_NAMES, k=dice.randint(1, 4))
    given = dice.sample(_NAMES, dice.weighted((3, 0), (2, 1), (1, 2)))
    return [
        *(f"#const {name} = {value(name)}.{mode()}" for name in declared),
        *(f"% const: {name}={value(name)}" for name in given),
    ]


def _theories(dice: Dice) -> list[str]:
    def names(pool: list, count: int) -> list:
        return dice.choices(pool, k=count) if dice.chance(0.08) else dice.sample(pool, count)

    def term(name: str) -> str:
        kinds = ("unary", "binary, left")
        pool = [f"{operator} : 1, {kind}" for operator in _OPERATORS for kind in kinds]
        return f"{name} {{ {'; '.join(names(pool, dice.one_of(9, 12, 12)))} }}"

    def definition(name: str, arity: int) -> str:
        terms = dice.choices(("s", "t", "missing"), (10, 10, 1), k=2)
        relations = dice.weighted((6, "=, <="), (2, "="), (1, ""))
        guard = f"{{{relations}}}, {terms[1]}, " if dice.chance(0.8) else ""
        place = dice.weighted((8, "any"), (1, "head"), (1, "body"), (1, "directive"))
        return f"&{name}/{arity} : {terms[0]}, {guard}{place}"

    signatures = names([(name, arity) for name in "abc" for arity in range(3)], 4)
    count = dice.one_of(1, 1, 2)
    statements = []
    for index, name in enumerate(names(["one", "two"], count)):
        parts = [*map(term, names(["s", "t"], 2))]
        parts += [definition(*signature) for signature in signatures[index::count]]
        dice.shuffle(parts)
        statements.append(f"#theory {name} {{ {'; '.join(parts)} }}.")
    return statements + [_theory_rule(dice, signatures) for _ in range(dice.randint(1, 2))]


def _theory_term(dice: Dice, depth: int) -> str:
    if depth == 0 or dice.chance(0.3):
        return dice.one_of("x", "1", '"s"')
    forms = ("{0} {2} {1}", "{2} {0}", "{0} {2} - {1}", "f({0},{1})", "[{0}]", "({0})", "{{{0}}}")
    operands = (_theory_term(dice, depth - 1) for _ in range(2))
    return dice.choice(forms).format(*operands, dice.choice(_OPERATORS))


def _theory_rule(dice: Dice, signatures: list[tuple[str, int]]) -> str:
    name, arity = dice.choice(signatures) if dice.chance(0.93) else ("b", 1)
    elements = (_theory_term(dice, 2) + dice.one_of("", " : d(Y), Y-1 > 0") for _ in range(2))
    guard = f" {dice.one_of('=', '<=')} {_theory_term(dice, 1)}" if dice.chance(0.3) else ""
    atom = f"&{name}{_ARGUMENTS[arity]} {{ {' ; '.join(elements)} }}{guard}"
    forms = ["{} :- d(X).", ":- d(X), {} .", "q :- d(X), not {} ."] + ["{} ."] * (arity < 2)
    return dice.choice(forms).format(atom)


def check(text: str) -> list[str]:
    if "&" in text and "#theory" not in text:
        raise NotRun("another system may bring the theory")
    errors = [it for it in ground(text, given_constants(text))[0] if it.severity == "error"]
    ours = {it["line"]: it["message"] for it in as_whole_program(text) if it["severity"] == "error"}
    # clingo may blame any constant of a cycle, and stops early after a fault in a definition.
    placed = {it.line for it in errors if it.line and "cyclic" not in it.text}
    stops = any(word in it.text for it in errors for word in ("redef", "multiple", "cyclic"))
    if (errors and not ours) or placed - ours.keys():
        raise Disagreement("an error of clingo is not reported", clingo=errors, ours=ours)
    if not stops and ours.keys() - placed:
        raise Disagreement("an error that clingo does not see", clingo=errors, ours=ours)
    return sorted({it.text for it in errors}) or ["no error"]
