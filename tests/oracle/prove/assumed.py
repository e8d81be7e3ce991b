"""Pairs of programs that may be equivalent only on the instances that meet their assumptions."""

from oracle.generators.dice import Dice, program

# As an assumption, and as the constraint that says the same.
_PROPERTIES = (
    ("∀X ({0}(X) → X > 0)", ":- {0}(X), X <= 0."),
    ("∀X ({0}(X) → X ≤ 2)", ":- {0}(X), X > 2."),
    ("∃X {0}(X)", ":- not {0}(_)."),
    ("#count{{X : {0}(X)}} ≤ 1", ":- #count{{ X : {0}(X) }} > 1."),
    ("¬{0}(1)", ":- {0}(1)."),
)
_HELPERS = (
    "{0}(X) :- d(X).",
    "{0}(X) :- d(X), X != 1.",
    "{0}(X+1) :- d(X).",
    "{0}(1) :- not d(2).",
)


def pair(seed: int) -> tuple[str, str, str]:
    """Both programs, and rules that leave no answer set to an instance outside the assumptions."""
    dice = Dice(f"assumed {seed}")
    formula, constraint = dice.choice(_PROPERTIES)
    helper, subject = dice.choice(_HELPERS), dice.one_of("d", "h", "h", "p")
    versions, guards = [], []
    for name, assumes in zip("ab", dice.one_of((1, 0), (0, 1), (1, 1)), strict=True):
        own = helper if dice.chance(0.6) else dice.choice(_HELPERS)
        versions.append(["{ p(X) } :- d(X).", own.format("h"), "#show p/1."])
        if assumes:
            versions[-1].append(f"%@ assume {formula.format(subject)}.")
            # One about a chosen predicate says nothing of an instance.
            by_subject = {"d": [constraint.format("d")], "p": []}
            guards += by_subject.get(subject, [it.format(f"h{name}") for it in (own, constraint)])
    demand = constraint if dice.chance(0.8) else dice.choice(_PROPERTIES)[1]
    dice.choice(versions).append(demand.format(dice.one_of(subject, subject, "d", "h", "p")))
    return program(versions[0]), program(versions[1]), program(guards)
