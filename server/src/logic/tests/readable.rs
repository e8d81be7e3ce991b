//! The rewrites of the level `readable`, each alone.

use super::check::check_readable as check;
use crate::logic::rewrite::*;

#[test]
fn of_values() {
    check(
        inlining::inline_value,
        &[
            "∃X (X ∈ U + V ∧ p(X)) ⇒ ⊤ ∧ p(U + V)",
            "∃X (X ∈ U + 1 ∧ ¬p(X)) ⇒ (U ∈ ℤ ∧ 1 ∈ ℤ) ∧ ¬p(U + 1)",
            "∀X (X ∈ U / V → ¬p(X)) ⇒ ⊤ → ¬p(U / V)",
            "∀X (X ∈ U / V → p(X))",
            "∃X (X ∈ U / V ∧ (p(X) ∨ q))",
            "∃X (X ∈ U / V ∧ I ∈ {X, 1})",
            "∃X (X ∈ 1..U ∧ p(X))",
            "∃X:ℤ (X ∈ -U ∧ p(X))",
        ],
    );
    check(
        inlining::inline_offset,
        &[
            "∃X:ℤ (U = X + 1 ∧ p(X)) ⇒ ⊤ ∧ p(U - 1)",
            "∃X:ℤ (U = X - 1 ∧ ¬p(X)) ⇒ (U ∈ ℤ ∧ 1 ∈ ℤ) ∧ ¬p(U + 1)",
            "∃X:ℤ (U = X + 1 ∧ p(X + 1))",
        ],
    );
    check(
        inlining::inline_alias,
        &["∃X:ℤ (U = X ∧ ¬p(X + 1)) ⇒ U ∈ ℤ ∧ ¬p(U + 1)", "∃X (X = U + 1 ∧ ¬p(X))"],
    );
    check(
        inlining::inline_in_tuple,
        &[
            "#sum{Z : ∃W:ℤ (Z = 2 * W ∧ p(W))} > 1 ⇒ #sum{2 * W : ⊤ ∧ p(W)} > 1",
            "#count{Z : Z ∈ U + 1 ∧ p} > 0 ⇒ #count{U + 1 : ⊤ ∧ p} > 0",
            "#count{Z : ∃W:ℤ (Z = f(W) ∧ p(W))} > 1",
            "#count{Z : Z ∈ U + 1 ∧ ¬p(Z)} > 0",
        ],
    );
}

#[test]
fn of_spellings() {
    check(abbreviations::member_as_equation, &["0 ∈ U \\ V ⇒ 0 = U \\ V", "0 ∈ U..V"]);
    check(
        abbreviations::drop_sort,
        &[
            "∃X:ℤ p(X + 1) ⇒ ∃X p(X + 1)",
            "∀X:ℤ (q(X) → ¬p(X + 1)) ⇒ ∀X (q(X) → ¬p(X + 1))",
            "∀X:ℤ (int(X) ↔ p(X - 1)) ⇒ ∀X (int(X) ↔ p(X - 1))",
            "∀X:ℤ (q(X) → p(X + 1))",
            "∀X:ℤ (q(X) ↔ p(X + 1))",
            "∃X:ℤ (q(X) ∧ ¬p(X + 1))",
        ],
    );
    check(
        abbreviations::tighten_bound,
        &[
            "I - 1 < m ⇒ I ≤ m",
            "U < I + 1 ⇒ U ≤ I",
            "I + 1 > U ⇒ I ≥ U",
            "0 ≤ U ≤ n - 1 ⇒ 0 ≤ U < n",
            "I + 1 < n",
            "U - 1 < m",
        ],
    );
}

#[test]
fn of_anonymous_variables() {
    check(
        anonymous::introduce,
        &[
            "∃X, Y p(U, X, Y) ⇒ p(U, _, _)",
            "∀X, Y (p(X, Y) → q(X)) ⇒ ∀X (p(X, _) → q(X))",
            "∀X (q → ¬p(X)) ⇒ q → ¬p(_)",
            "∃X (U = f(X)) ⇒ U = f(_)",
            "∃X ¬p(X)",
            "∃X p(X, X)",
            "∃X:ℤ p(X)",
            "∃!X p(X)",
            "∃X ∀Y (q(Y) → p(X, Y))",
            "∀X (q → p(X))",
        ],
    );
}
