use insta::assert_snapshot;

use super::{check, complete};
use crate::completion::Extent;
use crate::logic::Level;

const WALK: &str = "
    #include <incmode>.
    at(a,0).
    #program step(t).
    { go(R,t) : room(R) }.
    at(R,t) :- go(R,t).
    seen(T,t) :- at(_,T), T < t.
    #minimize{ 1@t,R : go(R,t) }.
    #program check(t).
    :- query(t), not at(b,t).";

#[test]
fn steps_range_up_to_the_horizon() {
    assert_snapshot!(check(WALK), @r"
    at/2 ⊆ _ × ℤ
    ∀R, T:ℤ (at(R, T) ↔ R = a ∧ T = 0 ∨ 1 ≤ T ≤ h ∧ go(R, T))
    go/2 ⊆ _ × ℤ
    ∀R, T:ℤ (go(R, T) → 1 ≤ T ≤ h ∧ room(R))
    seen/2 ⊆ ℤ × ℤ
    ∀T, T':ℤ (seen(T, T') ↔ 1 ≤ T' ≤ h ∧ ∃X at(X, T) ∧ T < T')
    minimize #sum{1, T, R : 1 ≤ T ≤ h ∧ go(R, T)} with the second term as the priority
    ∀T:ℤ (0 ≤ T ≤ h ∧ query(T) → at(b, T))
    ");
}

#[test]
fn a_readable_goal_is_about_the_horizon() {
    let formulas = complete(WALK, Level::Readable, Extent::Full);
    assert_eq!(formulas.lines().last(), Some("at(b, h)"));
}

#[test]
fn a_statement_that_misses_later_atoms_is_partial() {
    assert_snapshot!(check("#include <incmode>. :- on(T), T > 1. #program step(t). on(t). done :- on(t)."), @r"
    on/1 ⊆ ℤ
    ∀T:ℤ (on(T) ↔ 1 ≤ T ≤ h)
    done ↔ ∃T:ℤ (1 ≤ T ≤ h ∧ on(T))
    % a later step may define an atom of `done/0` again
    ∀T (on(T) → T ≤ 1)
    % a later step may add atoms of `on/1` that a statement here never sees
    ");
}

#[test]
fn parts_that_a_caller_grounds_are_partial() {
    assert_snapshot!(check("q :- p(_,_). #program step(t). s(t). #program pair(i,j). p(i,j). #program extra. e."), @r"
    q ↔ ∃X, Y p(X, Y)
    % another part may add atoms of `p/2` that a statement here never sees
    s/1 ⊆ ℤ
    ∀T:ℤ (s(T) ↔ 1 ≤ T ≤ h)
    % `#program step(t)` is shown as `<incmode>` would ground it, but the caller decides
    ∀I, J (p(I, J) ↔ <pair(I, J) is grounded>)
    % `#program pair(i, j)` holds only if the caller grounds it
    e
    % `#program extra` holds only if the caller grounds it
    ");
}
