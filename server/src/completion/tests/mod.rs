//! A program goes in and its formulas come out. Whether they are true is the oracle's job.

mod cases;
mod readable;
mod steps;

use insta::assert_snapshot;
use itertools::Itertools;

use super::{Completer, Extent, Reading, Status};
use crate::logic::{Level, Notation, Style};
use crate::program::Program;

fn completer(program: &Program, level: Level) -> Completer<'_> {
    Completer { program, level, is_whole: true, same_cycle: &|_, _| false }
}

fn complete(text: &str, level: Level, extent: Extent) -> String {
    let program = Program::from_text(text);
    let completer = completer(&program, level);
    let defined =
        program.entries().filter_map(|entry| Some((program.first_definition(entry)?, entry)));
    let defined = defined.sorted_by_key(|(at, entry)| (program.order(*at), entry.predicate));
    let definitions = defined.map(|(_, entry)| completer.definition(entry, extent));
    let conditions = program.statements().filter(|(at, _)| completer.condition_kind(*at).is_some());
    definitions.chain(conditions.map(|(at, _)| completer.condition(at))).flat_map(lines).join("\n")
}

fn lines(reading: Reading) -> Vec<String> {
    let style = Style { notation: Notation::Unicode, width: None };
    let formulas = reading.claims.iter().map(|claim| claim.sentence.print(style));
    let notes = reading.notes.iter().filter(|_| reading.status == Status::Partial);
    formulas.chain(notes.map(|note| format!("% {note}"))).collect()
}

fn check(text: &str) -> String {
    complete(text, Level::Integer, Extent::Full)
}

const QUEENS: &str = "
    row(1..8).
    col(1..8).
    { queen(X,Y) } :- col(X), row(Y).
    :- not #count{ X,Y : queen(X,Y) } = 8.
    :- queen(X,Y), queen(X,YY), Y != YY.
    :- queen(X,Y), queen(XX,Y), X != XX.
    :- queen(X,Y), queen(XX,YY), X != XX, |X-XX| = |Y-YY|.";

#[test]
fn eight_queens_with_integer_variables() {
    assert_snapshot!(check(QUEENS), @"
    row/1 ⊆ ℤ
    ∀N:ℤ (row(N) ↔ 1 ≤ N ≤ 8)
    col/1 ⊆ ℤ
    ∀N:ℤ (col(N) ↔ 1 ≤ N ≤ 8)
    queen/2 ⊆ ℤ × ℤ
    ∀X, Y (queen(X, Y) → col(X) ∧ row(Y))
    #count{X, Y : queen(X, Y)} = 8
    ∀X, Y, YY (queen(X, Y) ∧ queen(X, YY) → Y = YY)
    ∀X, Y, XX (queen(X, Y) ∧ queen(XX, Y) → X = XX)
    ∀X:ℤ, Y:ℤ, XX:ℤ, YY:ℤ (queen(X, Y) ∧ queen(XX, YY) ∧ |X - XX| = |Y - YY| → X = XX)
    ");
}

#[test]
fn eight_queens_with_general_variables() {
    assert_snapshot!(complete(QUEENS, Level::Simplified, Extent::Full), @"
    ∀X (row(X) ↔ X ∈ 1..8)
    ∀X (col(X) ↔ X ∈ 1..8)
    ∀X, Y (queen(X, Y) → col(X) ∧ row(Y))
    #count{X, Y : queen(X, Y)} = 8
    ∀X, Y, YY (queen(X, Y) ∧ queen(X, YY) → Y = YY)
    ∀X, Y, XX (queen(X, Y) ∧ queen(XX, Y) → X = XX)
    ∀X, Y, XX, YY, Z (queen(X, Y) ∧ queen(XX, YY) ∧ Z ∈ |X - XX| ∧ Z ∈ |Y - YY| → X = XX)
    ");
}

#[test]
fn the_raw_level_is_literal() {
    assert_snapshot!(complete("{q(X+1)} :- p(X), X = 1..8. :- not q(2).", Level::Raw, Extent::Full), @"
    ∀V (q(V) ↔ ∃X (V ∈ X + 1 ∧ ∃Z1 (Z1 ∈ X ∧ p(Z1)) ∧ ∃Z1, Z2 (Z1 ∈ X ∧ Z2 ∈ 1..8 ∧ Z1 = Z2) ∧ q(V)))
    ¬∃Z1 (Z1 ∈ 2 ∧ ¬q(Z1))
    ");
}

#[test]
fn a_choice_with_bounds_is_a_choice_and_a_constraint() {
    assert_snapshot!(check("1 { assign(N,C) : color(C) } 1 :- node(N)."), @"
    ∀N, C (assign(N, C) → node(N) ∧ color(C))
    ∀N (node(N) → ∃!C (assign(N, C) ∧ color(C)))
    ");
}

#[test]
fn a_bound_counts_no_value_that_the_rule_fixes() {
    let formulas = check("time(1..3). 1 { do(A,T-1) : action(A) } 1 :- time(T).");
    assert!(formulas.ends_with("∀T:ℤ (time(T) → ∃!A (do(A, T - 1) ∧ action(A)))"), "{formulas}");
    let formulas = check("time(1..3). 1 { wait(T-1) } 1 :- time(T).");
    assert!(formulas.ends_with("∀T:ℤ (time(T) → wait(T - 1))"), "{formulas}");
}

#[test]
fn arguments_are_named_after_their_heads() {
    assert_snapshot!(check("
        holds(F,T+1) :- holds(F,T), time(T).
        is_robot(robot(R)) :- robot(R).
        next(X+DX) :- at(X), step(DX).
        mixed(a,Weight) :- w(Weight). mixed(b,1). mixed(c,f(Y)) :- y(Y). mixed(d,g(Y)) :- y(Y).
        mixed(e,Y+1) :- y(Y).
        #program step(t).
        moved(t) :- move(_,t)."), @r"
    ∀F, T' (holds(F, T') ↔ ∃T:ℤ (T' = T + 1 ∧ holds(F, T) ∧ time(T)))
    ∀Robot (is_robot(Robot) ↔ ∃R (Robot = robot(R) ∧ robot(R)))
    next/1 ⊆ ℤ
    ∀X' (next(X') ↔ ∃X:ℤ, DX:ℤ (X' = X + DX ∧ at(X) ∧ step(DX)))
    ∀X, Z (mixed(X, Z) ↔ X = b ∧ Z = 1 ∨ X = a ∧ w(Z) ∨ X = c ∧ ∃Y (Z = f(Y) ∧ y(Y)) ∨ X = d ∧ ∃Y (Z = g(Y) ∧ y(Y)) ∨ X = e ∧ ∃Y:ℤ (Z = Y + 1 ∧ y(Y)))
    moved/1 ⊆ ℤ
    ∀T:ℤ (moved(T) ↔ 1 ≤ T ≤ h ∧ ∃X move(X, T))
    % `#program step(t)` is shown as `<incmode>` would ground it, but the caller decides
    ");
}

#[test]
fn no_argument_takes_a_word_that_most_heads_contradict() {
    assert_snapshot!(check("
        has(OS) :- os(OS). has(Target) :- target(Target). has(Flag) :- flag(Flag).
        fact(node_weight(W)) :- weight(W)."), @"
    ∀X (has(X) ↔ os(X) ∨ target(X) ∨ flag(X))
    ∀NodeWeight (fact(NodeWeight) ↔ ∃W (NodeWeight = node_weight(W) ∧ weight(W)))
    ");
}

#[test]
fn a_term_with_one_value_is_named_once() {
    assert_snapshot!(check("p(T) :- q(T), r(-T), s(-T)."), @"∀T (p(T) ↔ q(T) ∧ ∃X (X ∈ -T ∧ r(X) ∧ s(X)))");
}

#[test]
fn cases_lead_and_rules_that_differ_only_in_order_are_one() {
    assert_snapshot!(check("
        {cycle(T,U) : task(U), U != T} :- task(T).
        {cycle(T,U) : task(T), T != U} :- task(U).
        at(node(I,P), 0) :- start(node(I,P)).
        at(N, T) :- move(N, T)."), @"
    ∀T, U (cycle(T, U) → task(T) ∧ task(U) ∧ U ≠ T)
    ∀N, T (at(N, T) ↔ T = 0 ∧ ∃I, P (N = node(I, P)) ∧ start(N) ∨ move(N, T))
    ");
}

#[test]
fn a_placeholder_is_never_folded() {
    assert_snapshot!(check("#const n = 0. p(1..n). q :- n = 2."), @"
    p/1 ⊆ ℤ
    ∀N:ℤ (p(N) ↔ 1 ≤ N ≤ n)
    q ↔ n = 2
    ");
}

#[test]
fn what_is_outside_the_theory_is_named() {
    assert_snapshot!(check("
        #external e(X) : d(X).
        f(@g(X)) :- d(X).
        &diff { X - y } <= 1 :- d(X).
        h(X) :- d(X), , e(X).
        #program step(t).
        s(t)."), @r"
    ∀X (e(X) → d(X))
    % `#external` atoms are set from outside; they are shown as a choice
    ∀Y (f(Y) ↔ ∃X (Y ∈ @g(X) ∧ d(X)))
    % a script computes the values of `@g`
    ∀X (h(X) ↔ <a rule with an error>)
    % a statement has a syntax error
    s/1 ⊆ ℤ
    ∀T:ℤ (s(T) ↔ 1 ≤ T ≤ h)
    % `#program step(t)` is shown as `<incmode>` would ground it, but the caller decides
    ∀X (d(X) → &diff { X - y } <= 1)
    % a theory gives `&diff` its meaning
    ");
}

#[test]
fn a_corner_where_clingo_follows_no_rule_is_named() {
    assert_snapshot!(check("{ p(X) : c(X) } :- #count{ X : e(X) } = 1."), @"
    ∀X' (p(X') → ∃!X e(X) ∧ c(X'))
    % clingo 5.8 may mix up the local `X` of the head with that of the body; rename one
    ");
}

#[test]
fn what_is_close_to_such_a_corner_is_exact() {
    for text in [
        "{ p(X) : c(X) } :- #count{ Y : e(Y) } = 1.",
        "{ p(X) : c(X) } 1 :- #count{ X : e(X) } = 1.",
        "{ p(X) : c(X) } :- d(X), #count{ Y : e(X,Y) } = 1.",
        "#sum{ -1 : p; 1 : q } = 0.",
        "r :- #sum+{ -1 : p; 1 : q } = 0.",
        "p(X+1) : d(X) ; not q(Y..2) : d(X) :- e(Y).",
        "q :- d(X), 0 < 1..X < 3, not 0 < 1..2 < X.",
        "#sum+{ W : p(W) : w(W), W > 0; 2*|X| : q(X) : w(X) } = 3.",
        "q :- { not p(_,1); not p(1,_); not not p(_,1) } = 1.",
        "d(1..3). p(X) :- d(X), X > 0, -X > -3.",
        "p(X) :- d(X), -X > 0.",
        "q :- { 1 < X : d(X); p(1;2) } = 1.",
    ] {
        assert!(!check(text).contains('%'), "{text}");
    }
}

#[test]
fn a_long_table_is_elided_with_a_count() {
    let text = (1..=30).map(|number| format!("p({number}).")).join(" ");
    assert!(complete(&text, Level::Integer, Extent::Elided).ends_with("23, 24, … 6 more})"));
    assert!(check(&text).ends_with("29, 30})"));
}
