"""Where clingo 5.8.3 departs from the plain reading of a construct."""

import clingo
import pytest

from oracle import gringo_ls
from oracle.logic.interpretations import show_atoms
from oracle.solver import Solver

# The formulas follow clingo in these.
FOLLOWED = [
    # A negated chain is the disjunction of its negated links, so one link may lack a value.
    ("q :- not 1/0 < 1 < 0.", ["{q}"]),
    # In a head #sum or #sum+, an element whose weight is no integer allows nothing.
    ("#sum{ a : p } 2.", ["{}"]),
    # Nor does one without a weight, if there is a guard.
    ("#sum{ : p } = 0.", ["{}"]),
    ("#max{ : p } <= 0.", ["{}"]),
    ("#sum{ : p }.", ["{p}", "{}"]),
    # A disjunct without a value makes the head true.
    ("d(a;2). p(X+1) : d(X) ; q.", ["{d(2) d(a)}"]),
    # Braces count a comparison once per element and values of its variables.
    ("n(N) :- N = { X/5 < 1 : X = 1..3; 1 < 2; 1 < 2 }.", ["{n(5)}"]),
]

# The formulas of these are partial. Each comment gives the plain reading.
IRREGULAR = [
    # {q}, as with 1/0 above.
    ("q :- not 1..0 < 1 < 0.", ["{}"]),
    # No q, because neither link has a value.
    ("q :- X = 1, not 5 != X/0 <= 1.", ["{q}"]),
    # Also {p q}, as in a body, where #sum+ ignores negative weights.
    ("#sum+{ -1 : p; 1 : q } = 1.", ["{q}"]),
    ("#sum+{ 1-2 : p; 1 : q } = 1.", ["{q}"]),
    ("w(-1). #sum+{ W : p : w(W); 1 : q } = 1.", ["{q w(-1)}"]),
    # n(1), as with not p(1,_) twice.
    ("d(1). n(N) :- N = { not p(X,_) : d(X); not p(1,_) }.", ["{d(1) n(2)}"]),
    # With p(a) and p(-a), as without the first bound.
    ("q(a;-a). p(X) :- q(X), X > 0, -X > 0.", ["{q(a) q(-a)}"]),
    # n(1), as with d(1..2).
    ("d(1;2). n(N) :- N = { 1 < 2 : d(1;2) }.", ["{d(1) d(2) n(2)}"]),
    # Also {p(2) p(3)}.
    ("p(X..X+1) : X = 1..2.", ["{p(1) p(2)}"]),
    # p(a) beside p(2) too.
    ("p(a;X) : X = 1..2.", ["{p(1) p(a)}", "{p(2)}"]),
    # No p, because a disjunct holds for X = 2.
    ("p ; X = 2 : X = 1..2.", ["{p}"]),
    ("q(1). p ; not q(X) : X = 1..2.", ["{p q(1)}"]),
    # Also with p(1), as it is if the X of the head is renamed.
    ("c(1). e(1..2). { p(X) : c(X) } :- #count{ X : e(X) } = 2.", ["{c(1) e(1) e(2)}"]),
]


@pytest.mark.parametrize(("program", "models"), FOLLOWED + IRREGULAR)
def test_models(program, models):
    assert sorted(map(show_atoms, Solver(program).stable_models(0))) == models


@pytest.mark.parametrize("case", FOLLOWED + IRREGULAR)
def test_just_the_irregular_cases_are_partial(case):
    output = gringo_ls.complete(case[0], "integer")
    statuses = [entry["status"] for entry in output["predicates"] + output["constraints"]]
    assert ("partial" in statuses) == (case in IRREGULAR)


def test_equivalence_preprocessing_loses_models():
    program = "{ c(1..2;2) }. p(1..2) ; p(a). { p(X) } < 1 :- c(X)."
    control = clingo.Control(["0"])
    control.add(program)
    control.ground([("base", [])])
    with control.solve(yield_=True) as handle:
        assert sum(1 for _ in handle) == 1
    assert len(Solver(program).stable_models(0)) == 5
