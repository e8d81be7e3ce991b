"""Right output passes the checks and wrong output fails them. None of this runs the binary."""

import pytest

from oracle import gringo_ls
from oracle.checks import recursion, safety
from oracle.checks.given_programs import check_file
from oracle.checks.ground_loops import find_loop, ground_edges
from oracle.checks.theorems import Reference
from oracle.outcome import Disagreement, NotRun
from oracle.shrinking import shrink
from oracle.solver import Solver
from oracle.tests.examples import (
    COMPLETED,
    expected_tightness,
    name_of,
    reference_formulas,
    written,
)

TOO_STRONG, TOO_WEAK = "violates a formula", "is not stable"


def check(program: str, formulas: list[str], tightness: str = "tight", cycles=()):
    reference = Reference(program)
    specification = written(reference, formulas, tightness, cycles)
    recursion.check_no_loop(reference, specification)
    recursion.check_models(reference, specification)


def example(name: str) -> str:
    (path,) = (path for path in COMPLETED if path.stem == name)
    return path.read_text("utf-8")


@pytest.mark.parametrize("path", COMPLETED, ids=name_of)
def test_reference_formulas_pass(path):
    program = path.read_text("utf-8")
    tightness = expected_tightness(program)
    cycles = [{"kind": "unresolved"}] * (tightness == "not-tight")
    check(program, reference_formulas(program), tightness, cycles)


@pytest.mark.parametrize(
    ("name", "right", "wrong", "failure"),
    [
        ("successor", "N - 1", "N + 1", TOO_STRONG),
        ("successor", "1 ≤ N ≤ 3", "1 ≤ N ≤ 4", TOO_WEAK),
        ("successor", "q/1 ⊆ ℤ", "⊤", TOO_WEAK),
        ("mixed-sorts", "∀X (big", "∀X:ℤ (big", TOO_WEAK),
        ("negated-interval", "∃N:ℤ (1 ≤ N ≤ 2 ∧", "∀N:ℤ (1 ≤ N ≤ 2 →", TOO_STRONG),
        ("placeholder", "X = n", "X = 2", TOO_STRONG),
        ("schur", "X + Y", "X + Y + 9", TOO_WEAK),
        ("schur", "1 ≤ K ≤ r", "0 ≤ K ≤ r", TOO_WEAK),
        ("queens", "|X - XX| = |Y - YY|", "X - XX = Y - YY", TOO_WEAK),
        ("sum-of-squares", "Z : ∃X (Z ∈ X**2 ∧ p(X))", "Z, X : Z ∈ X**2 ∧ p(X)", TOO_STRONG),
        ("coloring", "∃!C (assign(N, C) ∧", "∃C (¬assign(N, C) ∧", TOO_WEAK),
        ("classical-negation", "∀X (flies(X) → ¬-flies(X))", "⊤", TOO_WEAK),
        ("disjunction-same-predicate", "≠ V → ¬cover", "≠ V ∧ ¬cover", TOO_STRONG),
        ("knapsack", "(heaviest(M) ↔", "(heaviest(M) →", TOO_WEAK),
    ],
)
def test_mutated_formulas_fail(name, right, wrong, failure):
    program = example(name)
    with pytest.raises(Disagreement, match=failure):
        check(program, reference_formulas(program.replace(right, wrong)))


def test_a_foreign_atom_is_followed_through_later_definitions():
    formulas = ["∀X (p(X) → X ∈ 1..3)", "∀X (q(X) ↔ p(X))", "∀X (r(X) ↔ q(X))"]
    with pytest.raises(Disagreement, match=r"p\(3\) q\(3\) r\(3\)"):
        check("{p(1..2)}. q(X) :- p(X). r(X) :- q(X).", formulas)


def test_more_models_than_are_enumerated():
    check("{p(1..10)}. q.", ["∀X (p(X) → X ∈ 1..10)", "q"])
    with pytest.raises(Disagreement, match=TOO_WEAK):
        check("{p(1..10)}. q.", ["∀X (p(X) → X ∈ 1..10)"])


@pytest.mark.parametrize(
    ("rules", "loops"),
    [
        ("p(1) :- p(2). p(2) :- p(1).", True),
        ("p(1). p(X) :- p(X), d(X).", True),
        ("p(X) :- p(X-1), d(X).", False),
        ("p(X) :- p(Y), d(X), Y < X.", False),
        ("p(X) :- p(Y), d(X), Y <= X.", True),
        ("p(X) :- p(X-1;X+1), d(X).", True),
        ("p(X) :- p(_), d(X).", True),
        ("#const n = 1.\n% const: n=0\np(X) :- p(X-n), d(X).", True),
        ("p(f(X)) :- p(X), d(f(X)).", False),
        ("p(1) :- not not p(1).", False),
        ("{ p(X) : p(X) } :- d(X).", True),
        ("p(1) :- p(X) : d(X).", True),
        ("p(1) :- #count{ X : p(X) } >= 1.", True),
        ("p(1) :- #count{ X : p(X) } <= 1.", False),
        ("p(1) :- 1 >= #count{ X : p(X) }.", False),
        ("p(1) :- #count{ X : p(X) } != 0.", True),
        ("p(1) :- not #count{ X : p(X) } <= 0.", False),
        ("p(1) :- #sum{ 1 : p(1) } <= 1.", False),
        ("p(1) :- #sum{ -1 : p(1) } <= -1.", True),
        ("p(1) :- #min{ 1 : p(1) } <= 1.", True),
        ("p(1) :- 1 { not p(1) }.", False),
    ],
)
def test_ground_loops(rules, loops):
    program = f"d(1..2).\n{rules}"
    edges = ground_edges(program, Solver(program).literals)
    assert bool(find_loop(edges, {"p/1"})) == loops


def test_a_wrong_verdict_fails():
    program = example("both-directions")
    with pytest.raises(Disagreement, match="positive loop"):
        check(program, reference_formulas(program), "locally-tight")


def least(*predicates: str) -> list[dict]:
    return [{"predicates": list(predicates), "kind": "least"}]


def test_least_fixed_points():
    program = example("reachability")
    check(program, reference_formulas(program), "not-tight", least("reach/1"))
    with pytest.raises(Disagreement, match=TOO_WEAK):
        check(program, reference_formulas(program), "not-tight")


@pytest.mark.parametrize(
    ("definition", "failure"),
    [("p ↔ p", TOO_STRONG), ("p ↔ (¬p → p) ∧ (p → p)", "not positive"), ("p → p", "no definition")],
)
def test_wrong_least_definitions_fail(definition, failure):
    with pytest.raises(Disagreement, match=failure):
        check("{p}. p :- p.", [definition], "not-tight", least("p/0"))


def test_never_true():
    reference = Reference("{p(1)}. q :- q.")
    recursion.check_never_true(reference, "nothing starts q/0")
    with pytest.raises(Disagreement):
        recursion.check_never_true(reference, "nothing starts q/0 or p/1")


@pytest.mark.parametrize(("lines", "passes"), [([2], True), ([], False), ([1, 2], False)])
def test_safety(monkeypatch, lines, passes):
    reported = [{"line": n, "code": "unsafe", "severity": "error", "message": ""} for n in lines]
    monkeypatch.setattr(gringo_ls, "diagnostics", lambda _: reported)
    program = "p(X) :- q(2*X).\np(X) :- q(X*X).\n"
    if passes:
        safety.check(program)
    else:
        with pytest.raises(Disagreement):
            safety.check(program)


def test_shrinking_drops_statements_literals_and_elements():
    def has_two(program: str) -> bool:
        try:
            return ("q/1", (2,)) in Solver(program).literals
        except NotRun:
            return False

    program = "#const n = 2.\nd(1..3).\n{ r }.\n1 { s; q(X) : d(X), X = n; u } :- not r, d(_).\n"
    assert shrink(program, has_two) == "d(1..3).\n1 { q(X) : d(X) }.\n"


@pytest.mark.parametrize(
    ("program", "reason"),
    [
        ("#script (python)\nraise SystemExit\n#end.", "has a script"),
        ("p(0). p(X+1) :- p(X).", "out of time in clingo"),
        ("p(1..n). q.", "a placeholder has no value"),
        ("p :- not p.", "no model found"),
        ("p(", "clingo rejects it"),
    ],
)
def test_given_programs_that_cannot_be_compared(tmp_path, program, reason):
    path = tmp_path / "given.lp"
    path.write_text(program)
    assert check_file(path, gringo_ls.LEVELS, seconds=2).labels == [reason]
