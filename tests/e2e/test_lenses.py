"""What a lens keeps of a formula that is too long for it."""

import pytest

from harness.client import Client
from harness.document import Document

CASES = "\n".join(
    f"holds(F,T) :- {cause}(A,T), effect_of_{cause}(A,F), not blocked(A,T)."
    for cause in ("occurs", "happens", "fires", "lapses", "starts")
)
WIDE = ", ".join(f"condition_{index}(X,Y{index},Y{index + 1})" for index in range(9))

TITLES = {
    "the quantifier goes first": (
        "beside(Robot,Shelf,Time) :- stands(Robot,Cell,Time), lies(Shelf,Cell,Time).",
        "beside(Robot, Shelf, Time) ↔ ∃Cell (stands(Robot, Cell, Time) ∧ lies(Shelf, Cell, Time))",
    ),
    "then the guards": (
        "moved(Robot,T) :- T = 1..horizon, robot(Robot), at(Robot,Cell,T-1), not at(Robot,Cell,T).",
        "moved(Robot, T) ↔ robot(Robot) ∧ ∃Cell (at(Robot, Cell, T - 1) ∧ ¬at(Robot, Cell, T)) ∧ …",
    ),
    "a shared guard stands once": (
        "at(R,T) :- T = 1..horizon, go(R,A,T), ok(A).\n"
        "at(R,T) :- T = 1..horizon, fly(R,B,T), ok(B).",
        "at(R, T) ↔ 1 ≤ T ≤ horizon ∧ (∃A (go(R, A, T) ∧ ok(A)) ∨ ∃B (fly(R, B, T) ∧ ok(B)))",
    ),
    "cases are counted": (
        CASES,
        "holds(F, T) ↔ one of 5 cases on occurs, happens, fires, lapses, starts, …",
    ),
    "so are conditions": (
        f"p(X) :- {WIDE}.",
        "p(X) ↔ ∃Y1 (condition_0(X, _, Y1) ∧ 8 more conditions on condition_1, condition_2, …)",
    ),
    "a conclusion stays": (
        f":- {WIDE}, not p(X).",
        "condition_0(X, _, Y1) ∧ 8 more conditions on condition_1, condition_2, … → p(X)",
    ),
}


@pytest.mark.parametrize("name", TITLES)
def test_a_long_formula_keeps_its_content(open_file, name):
    program, title = TITLES[name]
    assert open_file("main.lp", program).lenses() == [(0, title)]


def test_english_says_the_same_in_their_place():
    title = "holds(F, T) is true exactly when one of 5 cases holds (on occurs, happens, fires, …)."
    with Client().initialize(initializationOptions={"notation": "english"}) as client:
        assert Document(client, "untitled:cases").open(CASES).lenses() == [(0, title)]


def english_title(program):
    with Client().initialize(initializationOptions={"notation": "english"}) as client:
        [(_, title)] = Document(client, "untitled:english").open(program).lenses()
        return title


def test_english_keeps_the_bound_of_an_aggregate():
    program = ":- room(R), #sum{ D,T,S : assign(T,R,S), duration(T,D) } > capacity."
    assert english_title(program) == (
        "For every room R, the sum of D is at most capacity, taken over all distinct (D, T, S) …"
    )


def test_english_does_not_count_variables_for_the_terms_that_it_leaves_out():
    title = english_title(f"ok :- #count{{ X,Y1/2,Y2 : {WIDE} }} > 3.")
    assert title.startswith("ok holds exactly when the count is more than 3, taken over")


def test_a_second_lens_on_a_line_does_not_read_as_an_alternative(open_file):
    assert open_file("main.lp", "1 { p(X) : q(X) } 1.\n:- p(1). :- p(2).").lenses() == [
        (0, "∀X (p(X) → q(X))"),
        (0, "and also: ∃!X (p(X) ∧ q(X))"),
        (1, "¬p(1)"),
        (1, "and also: ¬p(2)"),
    ]
