//! Each rewrite alone: what it makes of a formula, that this is equivalent, and where its side
//! condition stops it.

use super::check::check;
use crate::logic::Formula;
use crate::logic::rewrite::*;

#[test]
#[should_panic(expected = "in world")]
fn an_unsound_rewrite_is_caught() {
    let drop_last: Rewrite = |formula, _| {
        matches!(formula, Formula::And(parts) if parts.len() > 1) && {
            *formula = formula.conjuncts()[0].clone();
            true
        }
    };
    check(drop_last, &["p(U) ∧ U ∈ ℤ ⇒ p(U)"]);
}

#[test]
fn of_arithmetic() {
    check(
        arithmetic::fold,
        &[
            "p(2 * 3 - 5) ⇒ p(1)",
            "U ∈ 2..2 ⇒ U ∈ 2",
            "p(I - 1 + 1) ⇒ p(I)",
            "p(I - J + J) ⇒ p(I)",
            "U ∈ V - 1 + 1",
            "U ∈ 2147483647 + 1",
            "U ∈ 1 / 0",
        ],
    );
    check(
        arithmetic::move_offset,
        &["I - 1 ∈ 1..2 ⇒ I ∈ 2..3", "I - 1 < 1 ⇒ I < 2", "I + 1 = J + 1 ⇒ I = J", "I + 1 = U"],
    );
}

#[test]
fn of_comparisons() {
    check(
        comparisons::decide,
        &["1 < 2 ⇒ ⊤", "U = U ⇒ ⊤", "f(U) = a ⇒ ⊥", "I < a ⇒ ⊤", "n = 2", "m = a"],
    );
    check(comparisons::drop_signs, &["-I = -J ⇒ I = J", "-I < -J"]);
    check(
        comparisons::split_equation,
        &["g(U, V) = g(a, b) ⇒ U = a ∧ V = b", "g(U, a) ≠ g(V, a) ⇒ U ≠ V", "g(U, V) ≠ g(a, b)"],
    );
}

#[test]
fn of_sets() {
    check(sets::member_of_argument, &["U ∈ I + 1 ⇒ U = I + 1", "U ∈ V + 1", "U ∈ I / J"]);
    check(
        sets::member_without_values,
        &["U ∈ 1 / 0 ⇒ ⊥", "U ∈ 3..1 ⇒ ⊥", "U ∈ f(V) + 1 ⇒ ⊥", "U ∈ 1..m"],
    );
    check(
        sets::decide_member,
        &["2 ∈ 1..3 ⇒ ⊤", "a ∈ {a, b} ⇒ ⊤", "f(U) ∈ {a, f(1)} ⇒ f(U) ∈ f(1)", "m ∈ {a, b}"],
    );
    check(sets::decide_member, &["I ∈ 1..I ⇒ I ≥ 1", "U ∈ 1..U"]);
    check(
        sets::trim_table,
        &[
            "(a, f(U), V) ∈ {(a, f(1), 2), (a, f(b), 1)} ⇒ (U, V) ∈ {(1, 2), (b, 1)}",
            "(a, U) ∈ {(a, 1), (a, 2)} ⇒ U ∈ {1, 2}",
            "(a, U) ∈ {(a, 1), (m, 2)}",
            "(U, V) ∈ {(1, 1), (1, 2)}",
        ],
    );
    check(sets::split_member, &["g(U, V) ∈ g(1..2, a) ⇒ U ∈ 1..2 ∧ V ∈ a", "f(U) ∈ g(1..2) ⇒ ⊥"]);
    check(
        sets::gather,
        &[
            "U = a ∨ U = b ⇒ U ∈ {a, b} ∨ ⊥",
            "U = 1 ∧ V = 2 ∨ U = 2 ∧ V = 3 ⇒ (U, V) ∈ {(1, 2), (2, 3)} ∨ ⊥",
            "U = a ∨ V = b",
        ],
    );
}

#[test]
fn of_connectives() {
    check(connectives::flatten, &["(p ∧ q) ∧ ⊤ ⇒ p ∧ q", "p ∧ ⊥ ⇒ ⊥", "p ∨ ⊤ ⇒ ⊤", "p ∨ q ∧ r"]);
    check(connectives::cancel_negation, &["¬¬p ⇒ p", "¬⊤ ⇒ ⊥", "¬(U ≠ V) ⇒ U = V", "¬(U < V)"]);
    check(
        connectives::drop_repeats,
        &["p ∧ q ∧ p ⇒ p ∧ q", "p ∨ ¬p ⇒ ⊤", "U < V ∧ U ≥ V ⇒ ⊥", "p ∧ q"],
    );
    check(
        connectives::absorb,
        &["p ∨ r ∨ p ∧ q ⇒ p ∨ r", "r ∨ p ∧ U ≠ V ∨ V ≠ U ∧ p ⇒ r ∨ p ∧ U ≠ V", "U < V ∨ V < U"],
    );
    check(connectives::factor, &["p ∧ q ∨ p ∧ r ⇒ p ∧ (q ∨ r)", "U = 1 ∧ V = 1 ∨ U = 1 ∧ V = 2"]);
    check(
        connectives::shorten_implication,
        &[
            "⊤ → p ⇒ p",
            "p → ⊥ ⇒ ¬p",
            "p → (q → r) ⇒ p ∧ q → r",
            "p → p ∧ q ⇒ p → q",
            "p → p ∨ q ⇒ ⊤",
            "p → q",
        ],
    );
    check(connectives::shorten_equivalence, &["p ↔ ⊤ ⇒ p", "p ↔ ⊥ ⇒ ¬p", "p ↔ p"]);
}

#[test]
fn of_quantifiers() {
    check(
        quantifiers::pull_out,
        &["q ∧ ∃X p(X) ⇒ ∃X (q ∧ p(X))", "∃X p(X) → q ⇒ ∀X (p(X) → q)", "q → ∃X p(X)"],
    );
    check(
        quantifiers::merge,
        &["∃X ∃Y p(X, Y) ⇒ ∃X, Y p(X, Y)", "∀X ¬p(X) ⇒ ¬∃X p(X)", "∃!X ∃!Y p(X, Y)"],
    );
    check(quantifiers::drop_unused, &["∃X, Y p(X) ⇒ ∃X p(X)", "∃!X, Y p(X)"]);
    check(
        quantifiers::drop_witness,
        &["∃Y (Y ∈ U + 1) ⇒ U ∈ ℤ ∧ 1 ∈ ℤ", "∃Y (Y ∈ 1 / U)", "∃Y (Y ∈ 1..n ∧ p(Y))"],
    );
    check(
        quantifiers::push_in,
        &["∃X, Y (p(U) ∧ q(U, X) ∧ r(Y)) ⇒ p(U) ∧ ∃X q(U, X) ∧ ∃Y r(Y)", "∃X (p(X) ∧ r(X))"],
    );
}

#[test]
fn of_equations() {
    check(
        equations::eliminate,
        &[
            "∃X (X = U ∧ p(X)) ⇒ ⊤ ∧ p(U)",
            "∀X (X = a → p(X)) ⇒ ⊤ → p(a)",
            "∃!X, Y (X = I - 1 ∧ p(X, Y)) ⇒ ∃!Y (⊤ ∧ p(I - 1, Y))",
            "∃X:ℤ (X = U ∧ p(X)) ⇒ U ∈ ℤ ∧ p(U)",
            "∃X:ℤ (X = U ∧ p(X + 1))",
            "∃X (X = f(X) ∧ p(X))",
        ],
    );
    check(
        equations::solve_offset,
        &["∃X:ℤ (I = X + 1 ∧ p(X)) ⇒ ⊤ ∧ p(I - 1)", "∃X:ℤ (U = X + 1 ∧ p(X))"],
    );
    check(
        equations::share_value,
        &[
            "∃X (U ∈ V + 1 ∧ X ∈ V + 1 ∧ p(X)) ⇒ U ∈ V + 1 ∧ ⊤ ∧ p(U)",
            "∀X, Y (X ∈ -V ∧ Y ∈ -V → p(X, Y)) ⇒ ∀X (X ∈ -V ∧ ⊤ → p(X, X))",
            "∃!X, Y (X ∈ V + 1 ∧ Y ∈ V + 1 ∧ p(Y)) ⇒ ∃!X (X ∈ V + 1 ∧ ⊤ ∧ p(X))",
            "∃X (U ∈ V + (1..2) ∧ X ∈ V + (1..2) ∧ p(X))",
            "∃X:ℤ (U ∈ -V ∧ X ∈ -V ∧ p(X))",
            "∃X (U ∈ X * X ∧ X ∈ X * X ∧ p(X))",
        ],
    );
}

#[test]
fn of_integers() {
    check(
        integers::promote,
        &[
            "∃X (int(X) ∧ p(X)) ⇒ ∃X:ℤ (int(X) ∧ p(X))",
            "∀X (0 < X ∧ X < 3 → p(X)) ⇒ ∀X:ℤ (0 < X ∧ X < 3 → p(X))",
            "∃X (X > 1 ∧ p(X))",
            "∀X (p(X) → int(X))",
        ],
    );
    check(
        integers::relax,
        &["∃X:ℤ (int(X) ∧ p(X)) ⇒ ∃X (int(X) ∧ p(X))", "∃X:ℤ (int(X) ∧ p(X + 1))", "∃X:ℤ p(X)"],
    );
    check(integers::decide, &["I + 1 ∈ ℤ ⇒ ⊤", "f(U) ∈ ℤ ⇒ ⊥", "m ∈ ℤ"]);
    check(integers::drop_implied, &["U ∈ ℤ ∧ int(U) ⇒ ⊤ ∧ int(U)", "U ∈ ℤ ∧ ¬int(U)"]);
}

#[test]
fn of_aggregates() {
    check(
        aggregates::tidy_elements,
        &["#sum{1 : p; 1 : p; 2 : ⊥} = I ⇒ #sum{1 : p} = I", "#sum{1 : ⊥} = I ⇒ 0 = I"],
    );
    check(
        aggregates::inline_tuple_variable,
        &[
            "#sum{Z, X : Z = I + 1 ∧ p(X)} > 2 ⇒ #sum{I + 1, X : I + 1 = I + 1 ∧ p(X)} > 2",
            "#sum{Z : ∃X:ℤ (Z = X + 1 ∧ p(X))} > 2",
        ],
    );
    check(
        aggregates::tidy_guards,
        &[
            "2 ≤ #count{X : p(X)} ⇒ #count{X : p(X)} ≥ 2",
            "1 ≤ #sum{X : p(X)} ≤ 1 ⇒ #sum{X : p(X)} = 1",
            "0 ≤ #count{X : p(X)} ≤ 2 ⇒ #count{X : p(X)} ≤ 2",
            "0 ≤ #sum{X : p(X)} ≤ 2",
        ],
    );
    check(
        aggregates::count_as_quantifier,
        &[
            "#count{X : p(X)} ≥ 1 ⇒ ∃X p(X)",
            "#count{X : p(X); 1 : q} = 0 ⇒ ¬(∃X p(X) ∨ q)",
            "#count{X : p(X)} = 1 ⇒ ∃!X p(X)",
            "#count{X : p(X); 1 : q} = 1",
        ],
    );
}

#[test]
fn of_constraints() {
    let as_implication: Rewrite = |formula, _| constraints::as_implication(formula, &|_| false);
    check(
        as_implication,
        &[
            "¬∃X (p(X) ∧ ¬q(X)) ⇒ ∀X (p(X) → q(X))",
            "¬∃X, Y (p(X) ∧ X ≠ Y ∧ p(Y)) ⇒ ∀X, Y (p(X) ∧ p(Y) → X = Y)",
            "¬∃X, Y (p(X) ∧ q(X, Y)) ⇒ ∀X (p(X) → ¬∃Y q(X, Y))",
            "¬∃X (p(X) ∧ X > 1 ∧ r) ⇒ ∀X (p(X) ∧ r → X ≤ 1)",
            "¬(#count{X : p(X)} ≥ 2 ∧ r) ⇒ r → #count{X : p(X)} ≤ 1",
            "p → q",
        ],
    );
}

#[test]
fn of_constraints_about_a_choice() {
    let as_implication: Rewrite =
        |formula, _| constraints::as_implication(formula, &|predicate| predicate.name == "c");
    check(
        as_implication,
        &[
            "¬∃X (c(X) ∧ p(X) ∧ q(X)) ⇒ ∀X (p(X) ∧ q(X) → ¬c(X))",
            "¬∃X (c(X) ∧ X > 1 ∧ q(X)) ⇒ ∀X (c(X) ∧ q(X) → X ≤ 1)",
            "¬∃X (c(X, 1) ∧ c(X, 2) ∧ X > 1) ⇒ ∀X (c(X, 1) ∧ X > 1 → ¬c(X, 2))",
            "¬∃X (p(X) ∧ ¬c(X) ∧ ¬q(X)) ⇒ ∀X (p(X) ∧ ¬q(X) → c(X))",
            "¬∃X (c(X) ∧ ¬q(X)) ⇒ ∀X (c(X) → q(X))",
            "¬∃X (c(X) ∧ m ≠ 1) ⇒ m ≠ 1 → ¬∃X c(X)",
        ],
    );
}

#[test]
fn of_polish() {
    check(
        polish::range_first,
        &["p ∧ (q ∨ r) ∧ 1 ≤ U ≤ n ⇒ p ∧ 1 ≤ U ≤ n ∧ (q ∨ r)", "p ∧ 1 ≤ U ≤ n"],
    );
    check(polish::negate_comparison, &["¬(U < V) ⇒ U ≥ V"]);
    check(polish::value_last, &["0 = I \\ 2 ⇒ I \\ 2 = 0", "0 < I"]);
    check(polish::interval_as_chain, &["U ∈ 1..n ⇒ 1 ≤ U ≤ n", "U ∈ 1..m"]);
    check(
        polish::chain,
        &[
            "p ∧ U ≥ 1 ∧ U ≤ 2 ⇒ p ∧ 1 ≤ U ≤ 2",
            "p ∧ 0 ≤ m ∧ m < 2 ⇒ p ∧ 0 ≤ m < 2",
            "U ≥ 1 ∧ U ≥ 2",
        ],
    );
    check(
        polish::case_first,
        &[
            "p(U) ∧ V = 0 ∨ q ⇒ V = 0 ∧ p(U) ∨ q",
            "∃X p(X) ∧ V = 0 ⇒ V = 0 ∧ ∃X p(X)",
            "p(V) ∧ V = 0",
        ],
    );
    check(
        polish::reuse_name,
        &["V = f(U) ∧ ¬p(f(U)) ⇒ V = f(U) ∧ ¬p(V)", "V = I + 1 ∧ p(2 * (I + 1))"],
    );
    check(polish::order_variables, &["∀Y, X (p(X) → q(Y)) ⇒ ∀X, Y (p(X) → q(Y))", "∃X, Y p(X, Y)"]);
    check(polish::universal, &["¬∃X (p(X) ∧ ¬q(X)) ⇒ ∀X (p(X) → q(X))", "¬∃X (p(X) ∧ q(X))"]);
}
