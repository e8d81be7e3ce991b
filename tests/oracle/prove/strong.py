"""No rules are strongly equivalent that some small context tells apart, and each context does.

The contexts are those that suffice in theory: facts, and rules `a :- b.` over the atoms at hand.
Only clingo's answer sets are compared, so nothing here shares the logic of here-and-there.
"""

from itertools import permutations

import clingo

from oracle.generators.dice import Dice, program, rule
from oracle.outcome import Disagreement
from oracle.prove.binary import Prover

_ATOMS = ("a", "b", "p(1)", "p(2)")
_ALONE = "different pairs put to z3 alone"
_SPELLINGS = (
    ("{{ {0} }} :- {2}.", "{0} :- {2}, not not {0}.", "{0} ; not {0} :- {2}.", "{0} :- {2}, {0}."),
    ("{0} ; {1} :- {2}.", "{0} :- {2}, not {1}.\n{1} :- {2}, not {0}.", "{1} ; {0} :- {2}."),
    ("{0} ; {1}.\n:- {0}, {1}.", "{0} :- not {1}.\n{1} :- not {0}.\n:- {0}, {1}."),
    ("{0} :- {1}.\n{0} :- not {1}.", "{0}.", "{0} :- {1}.\n{0} :- not {0}.\n{0} :- not {1}."),
    (":- {2}, not {0}.", "{0} :- {2}, not {0}.", "{0} :- {2}.", "not not {0} :- {2}."),
    ("{0} :- p(X).", "{0} :- #count{{ X : p(X) }} > 0.", "{0} :- not not p(X), X = 1..2.",
     "{0} :- not #count{{ X : p(X) }} = 0.", "{0} :- #count{{ X : p(X) }} != 0."),
    ("{0} :- p(X) : X = 1..2.", "{0} :- p(1), p(2).", "{0} :- 2 {{ p(1..2) }}.",
     "{0} :- not 1 {{ not p(1..2) }}."),
    ("{0} :- {1} : {3}.", "{0} :- {1}.\n{0} :- not {3}.", "{0} :- #false : {3}, not {1}.",
     "{0} :- #sum{{ 1 : {1}; -1 : {3} }} >= 0.", "{0} :- {1}.\n{0} :- #false : {3}."),
    ("{0} :- not {1}.", "{0} :- #count{{ 1 : {1} }} = 0.", "{0} :- #false : {1}.",
     "{0} :- #max{{ 1 : {1} }} < 1.", "{0} :- #count{{ 1 : not {1} }} = 1."),
    ("{{ {0}; {1} }} 1.", "{{ {0} }}.\n{{ {1} }}.\n:- {0}, {1}.",
     "{{ {0} }} :- not {1}.\n{{ {1} }} :- not {0}.", "{{ {0} : {1}; {1} }} 1."),
)  # fmt: skip


def pair(seed: int) -> list[str]:
    dice = Dice(f"strong {seed}")
    common = [_rule(dice) for _ in range(dice.one_of(0, 0, 1, 2))]
    if dice.chance(0.25):
        return [program([*common, _rule(dice)]), program([*common, *[_rule(dice)] * (seed % 2)])]
    one, other, third = dice.sample(_ATOMS, 3)
    spellings, body = dice.sample(dice.choice(_SPELLINGS), 2), _literal(dice)
    return [program([*common, it.format(one, other, body, third)]) for it in spellings]


def _literal(dice: Dice) -> str:
    return dice.negation(0.4) + dice.choice(_ATOMS)


def _rule(dice: Dice) -> str:
    one, other = dice.sample(_ATOMS, 2)
    head = dice.one_of(one, one, f"{{ {one} }}", f"{one} ; {other}", "", "p(1..2)", f"-{one}")
    return rule(head, [_literal(dice) for _ in range(dice.one_of(1, 2))])


def _answers(text: str) -> set[frozenset]:
    control = clingo.Control(["0", "--warn=none", "--eq=0"])
    control.add(text)
    control.ground([("base", [])])
    found = set()
    control.solve(on_model=lambda model: found.add(frozenset(model.symbols(atoms=True))))
    return found


def _in_all_contexts(text: str) -> set[frozenset]:
    """Each answer set has its context too: some atoms are facts, and some others form a loop."""
    roles = [f"{{ fact({it}); loop({it}) }} 1. {it} :- fact({it})." for it in _ATOMS]
    links = [
        f"{one} :- {other}, loop({one}), loop({other})." for one, other in permutations(_ATOMS, 2)
    ]
    return _answers(program([text, *roles, *links]))


def check(seed: int, prover: Prover) -> list[str]:
    old, new = pair(seed)
    differ = _in_all_contexts(old) != _in_all_contexts(new)
    labels = []
    for each in [prover.alone()] * differ + [prover]:
        report = each.compare(old, new, "--strong")
        details = {"old": f"\n{old}", "new": f"\n{new}", "report": report}
        if report["verdict"] == "equivalent" and differ:
            raise Disagreement("wrongly equivalent", **details)
        if example := report["counterexample"]:
            context = program([*(f"{it}." for it in example["facts"]), *example.get("rules", [])])
            if _answers(old + context) == _answers(new + context):
                raise Disagreement("wrongly different", **details)
        labels.append(report["verdict"] if each.has_clingo else _ALONE)
    if example and not differ:
        # Their context has more than the oracle's atoms.
        if prover.alone().compare(old, new, "--strong")["verdict"] == "equivalent":
            raise Disagreement("wrongly equivalent to z3 alone", **details)
        labels.append(_ALONE)
    return labels
