use insta::assert_snapshot;

use super::complete;
use crate::completion::Extent;
use crate::logic::Level;

fn check(text: &str) -> String {
    let formulas = complete(text, Level::Readable, Extent::Full);
    formulas.lines().filter(|line| !line.contains('⊆')).collect::<Vec<_>>().join("\n")
}

#[test]
fn terms_stand_where_they_are_used() {
    assert_snapshot!(check(r"
        near(X,Y) :- cell(X,Y), step(A,B), cell(X+A,Y+B).
        divides(Y,X) :- n(X), n(Y), X\Y = 0.
        taught(C) :- course(C,_,_,_).
        count(0). count(I+1) :- count(I), I < n.
        at(X,T+1) :- go(X,T). at(X,T) :- given(X,T).
        #minimize{ C*W,X : cost(X,C), weight(X,W) }."), @r"
    ∀X, Y (near(X, Y) ↔ cell(X, Y) ∧ ∃A, B (step(A, B) ∧ cell(X + A, Y + B)))
    ∀Y, X (divides(Y, X) ↔ n(X) ∧ n(Y) ∧ X \ Y = 0)
    ∀C (taught(C) ↔ course(C, _, _, _))
    ∀I (count(I) ↔ I = 0 ∨ count(I - 1) ∧ I ≤ n)
    ∀X, T (at(X, T) ↔ go(X, T - 1) ∨ given(X, T))
    minimize #sum{C * W, X : cost(X, C) ∧ weight(X, W)}
    ");
}

#[test]
fn a_sort_stays_where_it_matters() {
    assert_snapshot!(check("last(X) :- n(X), not n(X+1). :- n(X), not n(X-1). :- n(X), n(X+2)."), @r"
    ∀X:ℤ (last(X) ↔ n(X) ∧ ¬n(X + 1))
    ∀X:ℤ (n(X) → n(X - 1))
    ∀X (n(X) → ¬n(X + 2))
    ");
}

#[test]
fn a_constraint_concludes_about_what_is_chosen() {
    assert_snapshot!(check("
        {act(A,T)} :- action(A), step(T).
        busy(T) :- act(_,T).
        :- act(A,T), banned(A), step(T).
        :- busy(T), busy(T+1), T > 2, step(T)."), @r"
    ∀A, T (act(A, T) → action(A) ∧ step(T))
    ∀T (busy(T) ↔ act(_, T))
    ∀A, T (banned(A) ∧ step(T) → ¬act(A, T))
    ∀T (busy(T) ∧ T > 2 ∧ step(T) → ¬busy(T + 1))
    ");
}
