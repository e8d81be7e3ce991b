"""What stands around a rule under test: the choices that it reads, what is shown, and instances.

Inputs are d/1, t/1, lim/1, e/2 and w/2. The solver chooses p/2 and q/1, and h is derived.
"""

import re

from oracle.generators.dice import Dice, rule

INPUTS = {"d": 1, "t": 1, "lim": 1, "e": 2, "w": 2}
ODD_VALUES = ("a", "b", '"s"', "f(1)", "(1,2)", "-a", "#inf", "#sup")

FUNCTIONS = (
    "{ p(K,V) : V = 1..n } = 1 :- d(K).",
    "{ p(K,1..n) } = 1 :- d(K).",
    "{ p(K,V) : t(V) } 1 :- d(K).",
    "1 { p(K,V) : e(K,V) } 1 :- d(K).",
    "{ p(K,V) : V = -1..1 } < 2 :- K = 1..2.",
    "{ p(K,V) : t(V), q(K) } <= 1 :- d(K).",
    "{ p(K,V) : V = 0..L } = 1 :- K = 1..2, lim(L).",
)
RELATIONS = (
    "{ p(K,V) } :- e(K,V).",
    "{ p(K,V) } :- K = 1..n, V = 1..2.",
    "{ p(K,V) } = 1 :- d(K), t(V).",
    "{ p(K,V) : d(K), V = 0..2 } 3.",
    "1 { p(K,V) : t(V) } 2 :- d(K).",
    "{ p(K,V) : V = 1..3 } 2 :- K = 1..3.",
    "{ p(K,V+1) : t(V); p(K,0) } 1 :- d(K).",
    "p(K,V); r(K,V) :- e(K,V).",
    "{ r(K,V) : t(V) } 2 :- d(K).\np(K,V) :- r(K,V).",
    "1 #sum{ V,K : p(K,V) : e(K,V) } 3.",
)
# Each lets more atoms be true than the choice says.
LEAKS = (
    "p(1,5).",
    "p(2,a).",
    "#defined p/2.",
    "p(K,7) :- q(K).",
    "#external p(1,0). [true]",
    "{ p(1,-2) }.",
    "p(K,V) :- h(K), t(V).",
    "q(X) :- h(X).",
    "q(1) :- not h(1).",
    "p(1,1) :- h.",
)
Q_CHOICES = ("{ q(X) } :- d(X).", "{ q(1..n) }.", "{ q(X) : t(X) } 2.", "{ q(-1..1) }.")


def choices(dice: Dice, function: float = 0.4) -> list[str]:
    lines = [dice.choice(FUNCTIONS if dice.chance(function) else RELATIONS), dice.choice(Q_CHOICES)]
    if dice.chance(0.25):
        lines.append(dice.choice(LEAKS))
    if dice.chance(0.3):
        lines.append(dice.one_of("d(1..2).", "t(1..n).", "d(1). t(2).", "lim(2).", "w(1,2;2,2)."))
    return lines


def headed(dice: Dice, body: list[str], variables: str = "") -> str:
    """A rule of any kind with this body. Its head may have one of the variables."""
    if dice.chance(0.5):
        dice.shuffle(body)
    term = dice.choice(variables.split()) if variables and dice.chance(0.6) else "1"
    kind = dice.weighted(
        (3, ""),
        (2, "h"),
        (4, f"h({term})"),
        (1, f"{{ h({term}) }}"),
        (0.5, f"h({term}); h"),
        (0.5, f"1 {{ h(Z) : d(Z), Z != {term} }} 1"),
        (1, ":~"),
        (0.5, "#minimize"),
    )
    if kind == ":~" or kind == "#minimize" and any(" : " in it or "{" in it for it in body):
        return f":~{rule('', body)[2:]} [1,{term}]"
    if kind == "#minimize":
        return f"#minimize{{ 1,{term} : {', '.join(body)}; 2,1 : q(1) }}."
    return rule(kind, body)


def framed(dice: Dice, lines: list[str], helpers: tuple[str, ...] = ()) -> str:
    """`helpers` are the signatures that a rewrite may remove or change, unless they are shown."""
    shows = ["#show p/2. #show q/1.\n#show h/0. #show h/1. #show h/2."]
    if helpers and dice.chance(0.15):
        shows.append(f"#show {dice.choice(helpers)}.")
    elif dice.chance(0.15):
        shows = dice.one_of(
            [], [], ["#show.", "#show (X,1) : h(X).", "#show h/0."], ["#show 1 : h."]
        )
    return "\n".join(["#const n = 2.", *lines, *shows]) + "\n"


def stepped(dice: Dice, tested: str) -> str:
    """The rule in a step, where each step adds to what it reads."""
    tested = re.sub(r"\bh\(([^()]*)\)", r"h(\1,k)", re.sub(r"\bh\b(?!\()", "h(k)", tested))
    choice = dice.one_of("{ p(K,k) : d(K) }.", "{ p(k,V) : t(V) }.")
    steps = ["#include <incmode>.", "#program step(k).", choice, "{ q(k) }.", tested]
    return framed(dice, steps)


def instance(dice: Dice, program: str) -> tuple[str, int]:
    """Facts, and a value for n. A predicate that has a fact or a `#defined` may get more."""
    odd = dice.one_of(0, 0, 0.15, 0.4)

    def value() -> str:
        return (
            dice.choice(ODD_VALUES) if dice.chance(odd) else str(dice.one_of(-1, 0, 1, 1, 2, 2, 3))
        )

    open_ = {name: arity for name, arity in INPUTS.items() if re.search(rf"\b{name}\(", program)}
    for name, arity in re.findall(r"#defined (\w+)/(\d)", program):
        open_[name] = int(arity)
    for name, arguments in re.findall(r"^(\w+)\(([-\w,]+)\)\.$", program, re.MULTILINE):
        open_[name] = arguments.count(",") + 1
    facts = [
        f"{name}({','.join(value() for _ in range(arity))})."
        for name, arity in open_.items()
        for _ in range(dice.one_of(0, 1, 2, 2, 3, 3) + (arity > 1) * dice.one_of(0, 1, 2))
    ]
    return " ".join(facts), dice.one_of(0, 1, 2, 2, 3, 3)
