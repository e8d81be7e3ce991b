"""The reader and the evaluator, without the binary."""

from itertools import product

import clingo
import pytest

from oracle.logic import values
from oracle.logic.abbreviations import spelled_out
from oracle.logic.arguments import check_arguments
from oracle.logic.evaluation import Undecided, truth
from oracle.logic.interpretations import Batch
from oracle.logic.reader import Malformed, read
from oracle.solver import Solver, value_of

FACTS = 'p(1;2;a). q(5). e(1,2;2,3). g(f(1);-f(2);(1,"s")). -p(3). t.'


def holds(text: str, level: str = "integer") -> bool:
    formula = read(text, {"n": 3})
    if level == "readable":
        formula = spelled_out(formula)
    check_arguments(formula, level)
    return truth(formula)(Batch.of(Solver(FACTS).stable_models(1))) == 1


@pytest.mark.parametrize(
    "text",
    [
        "⊤ ∨ ⊥ ∧ ⊥",
        "⊥ → ⊤ ↔ ⊤",
        "¬u ∧ t ∧ -p(3) ∧ ¬-p(1)",
        "∃X p(X) ∧ ∃X q(X)",
        "e/2 ⊆ ℤ × _",
        "-p/1 ⊆ ℤ",
        "∀X (p(X) ↔ X ∈ {1..2, a})",
        "∀X, Y (e(X, Y) ↔ (X, Y) ∈ {(1, 2), (2, n)})",
        "∃X (p(X) ∧ X ∉ ℤ ∧ X > 1000)",
        "∃!X:ℤ (p(X) ∧ X > 1)",
        "¬∃!X, Y e(X, Y)",
        "-7 / 2 = -3 ∧ -7 \\ 2 = -1 ∧ -2**2 = 4 ∧ 512 ∈ 2**3**2 ∧ |1 - |-4|| = 3",
        '¬∃X X ∈ {1 / 0, a + 0, 1..a, -"s"}',
        'g(-f(2)) ∧ ∃X g((X, "s")) ∧ (1,) ≠ 1 ∧ (1) = 1',
        # Values that occur nowhere in the interpretation.
        "∃N:ℤ (q(N - 1000) ∧ N = 1005)",
        "∃N:ℤ (q(2 * N + 1) ∧ N = 2)",
        "¬∃N:ℤ q(2 * N)",
        "∃N:ℤ (q(3 * N - N + 41) ∧ N < 0)",
        "∃X, V (V ∈ -X ∧ g(V) ∧ X = -f(1))",
        "∃X, Y, Z (p(X) ∧ Y ∈ X * 100 ∧ Z ∈ f(Y + 1) ∧ Z > f(200))",
        "∀V (∃X (V ∈ X + 1 ∧ ∃Z (Z ∈ X ∧ p(Z))) ↔ V ∈ 2..3)",
        "∃X, Y (70 < X < Y < 73)",
        "¬∃X, Y (70 < X < Y < 72)",
        "∃X (∃A, B (A ∈ 70 ∧ B ∈ X + 1 ∧ A < B) ∧ ∃A, B (A ∈ X ∧ B ∈ 71 ∧ A < B))",
        "¬∀X (X > 5 → p(X))",
        "¬∃N:ℤ N > a",
        "∃S (S = #sum{Z : ∃X (p(X) ∧ Z ∈ X * 50)} ∧ S = 150)",
        "#count{X : p(X); X : q(X); 1} = 4 ∧ #sum{X : p(X)} + 1 = 4",
        "#sum{1 : t; 1 : p(1); -2, x : t} = -1 ∧ #sum+{1; -2} = 1",
        "#min{X : u(X)} = #sup ∧ #max{} = #inf ∧ #max{X : p(X)} = a ∧ #count{ : t} = 1",
        "∀X (q(X) → #count{X, Y : p(Y)} = 3)",
        "#sum{X:ℤ + 1 : p(X)} = 5",
    ],
)
def test_true_and_its_negation_false(text):
    assert holds(text)
    assert "⊆" in text or not holds(f"¬({text})")


@pytest.mark.parametrize(
    "text",
    [
        "e(_, 3) ∧ ¬e(3, _) ∧ e(_, _) ∧ g(f(_)) ∧ g(-f(_))",
        "∀X (g(X) → X ∈ {f(_), -f(_), (_, _)}) ∧ ∃X (g(X) ∧ X ∉ {f(_), (_, _)})",
        "∃X (p(X) ∧ ¬(X + 0 = X) ∧ ¬(X + 0 ≠ X) ∧ ¬p(X + 0))",
        "∀X (p(X - 1) ↔ 2 ≤ X ≤ 3)",
        "#count{2 * X : p(X)} = 2 ∧ #sum{2 / (X - 1), X : p(X) ∧ e(X, _)} = 2",
    ],
)
def test_abbreviations_mean_what_the_notation_says(text):
    assert holds(text, "readable")
    assert not holds(f"¬({text})", "readable")
    with pytest.raises(Malformed):
        holds(text, "integer")


def test_a_false_signature():
    assert not holds("p/1 ⊆ ℤ")


def test_an_unconfined_variable_is_undecided_rather_than_guessed():
    with pytest.raises(Undecided):
        holds("∃N:ℤ N * N = 1681")


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("p(X)", "X is free"),
        ("∃X p(X) ∧ q(X)", "X is free"),
        ("#count{X : e(X, Y)} = 1", "Y is free"),
        ("∀X ∃X p(X)", "shadows"),
        ("#count{X : ∃X p(X)} = 1", "shadows"),
        ("t → t → t", "chains"),
        ("∀X p(X + 1)", "exactly one value"),
        ("∀X p(-X)", "exactly one value"),
        ("∀X (X + 1 ∈ 1..2)", "exactly one value"),
        ("p(a + 1)", "exactly one value"),
        ("p(1..2)", "exactly one value"),
        ("∀N:ℤ p(1 / N)", "exactly one value"),
        ("∀N:ℤ p(N \\ 0)", "exactly one value"),
        ("∀N:ℤ p(N / n)", "exactly one value"),
        ("∀N:ℤ p(N ** -1)", "exactly one value"),
        ("#min{X : p(X)} + 1 = 2", "exactly one value"),
        ("p({1, 2})", "pool"),
        ("p(_)", "has a `_`"),
        ("p(1", "expected"),
        ("t ∧", "unexpected"),
        ("∀X X", "a term stands"),
        ("p/2 ⊆ ℤ", "sorts"),
    ],
)
def test_malformed(text, reason):
    with pytest.raises(Malformed, match=reason):
        holds(text)


@pytest.mark.parametrize("text", ["∃N:ℤ p(N)", "p(n - 1)"])
def test_only_level_integer_may_rely_on_integers(text):
    assert holds(text)
    with pytest.raises(Malformed):
        holds(text, "simplified")


def test_order_and_printing_are_those_of_clingo():
    text = '#inf -1 3 () a b -() -a "a" "b\\"" (1,) f(1) f(a) g(0) (1,2) a(1,1) -a(1) -(1,2) #sup'
    symbols = [clingo.parse_term(term) for term in text.split()]
    for left, right in product(symbols, repeat=2):
        assert values.RELATIONS["<"](value_of(left), value_of(right)) == (left < right)
        assert values.show(value_of(left)) == str(left)


@pytest.mark.parametrize("operator", values.BINARY)
def test_arithmetic_is_that_of_clingo(operator):
    (model,) = Solver(f"r(X,Y,X {operator} Y) :- X = -3..3, Y = -3..3.").stable_models(1)
    rows = [(*pair, values.BINARY[operator](*pair)) for pair in product(range(-3, 4), repeat=2)]
    assert {row for _, row in model} == {row for row in rows if row[2] is not None}
