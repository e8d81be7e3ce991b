use insta::assert_snapshot;
use itertools::Itertools;

use super::{completer, lines};
use crate::completion::Extent;
use crate::logic::Level;
use crate::program::Program;

/// The cases of the first predicate.
fn cases(text: &str) -> Option<String> {
    let program = Program::from_text(text);
    let (_, first) = program.statements().next()?;
    let entry = program.entry(first.statement.occurrences()[0].predicate)?;
    let found = completer(&program, Level::Readable).cases(entry, Extent::Full)?;
    let cases = found.cases.into_iter().map(|case| (case.pattern, case.reading));
    let rest = (if found.is_exhaustive { "no others" } else { "others" }.into(), found.rest);
    Some(
        cases
            .chain([rest])
            .map(|(title, it)| format!("{title}: {}", lines(it).join("; ")))
            .join("\n"),
    )
}

/// The case of the atom in a constraint.
fn case_of(text: &str, atom: &str) -> Option<String> {
    let program = Program::from_text(&format!("{text} :- {atom}."));
    let (at, last) = program.statements().last()?;
    let occurrence = last.statement.occurrences()[0];
    let entry = program.entry(occurrence.predicate)?;
    let case =
        completer(&program, Level::Readable).case_at(entry, at, occurrence.span, Extent::Elided)?;
    let (statements, others) = (case.statements.len(), case.others);
    Some(format!("{} [{statements} statements, {others} others]", lines(case.reading).join("; ")))
}

const BLOCKS: &str = "
    holds(on(X,Y),T) :- move(X,Y,T).
    holds(clear(Y),T) :- lift(Y,T).
    holds(-wet(X),T) :- dry(X,T).
    holds(idle,0).";

#[test]
fn a_definition_splits_by_pattern() {
    assert_snapshot!(cases(BLOCKS).unwrap(), @r"
    holds(on(_, _), _): ∀X, Y, T (holds(on(X, Y), T) ↔ move(X, Y, T))
    holds(clear(_), _): ∀Y, T (holds(clear(Y), T) ↔ lift(Y, T))
    holds(-wet(_), _): ∀X, T (holds(-wet(X), T) ↔ dry(X, T))
    holds(idle, 0): holds(idle, 0)
    no others: ∀X, Y (holds(X, Y) → X ∈ {on(_, _), clear(_), -wet(_)} ∨ X = idle ∧ Y = 0)
    ");
}

#[test]
fn a_rule_for_all_patterns_is_in_each_case_and_in_the_rest() {
    assert_snapshot!(cases("p(f(X)) :- a(X). {p(g(X))} :- b(X). p(X) :- c(X).").unwrap(), @r"
    p(f(_)): ∀X (p(f(X)) ↔ a(X) ∨ c(f(X)))
    p(g(_)): ∀X (c(g(X)) → p(g(X))); ∀X (p(g(X)) → b(X) ∨ c(g(X)))
    others: ∀X (X ∉ {f(_), g(_)} → (p(X) ↔ c(X)))
    ");
}

#[test]
fn a_case_has_all_that_its_heads_share() {
    assert_snapshot!(cases("to(order(O),1,dock(D)) :- given(O,D).").unwrap(), @r"
    to(order(_), 1, dock(_)): ∀O, D (to(order(O), 1, dock(D)) ↔ given(O, D))
    no others: to/3 ⊆ _ × ℤ × _; ∀X, Y, Z (to(X, Y, Z) → Y = 1 ∧ X = order(_) ∧ Z = dock(_))
    ");
    assert_snapshot!(cases("p(is(up(X))) :- a(X). p(is(down(X))) :- b(X).").unwrap(), @r"
    p(is(up(_))): ∀X (p(is(up(X))) ↔ a(X))
    p(is(down(_))): ∀X (p(is(down(X))) ↔ b(X))
    no others: ∀X (p(X) → X ∈ {is(up(_)), is(down(_))})
    ");
}

#[test]
fn only_the_case_of_a_faulty_rule_is_partial() {
    assert_snapshot!(cases("p(a,X) :- q(X). p(b,@f()) :- r.").unwrap(), @r"
    p(a, _): ∀X (p(a, X) ↔ q(X))
    p(b, _): ∀X (p(b, X) ↔ X ∈ @f ∧ r); % a script computes the values of `@f`
    no others: ∀X (p(X, _) → X ∈ {a, b})
    ");
}

#[test]
fn values_are_no_cases() {
    for text in [
        "color(red). color(blue).",
        "{paint(X,red); paint(X,blue)} :- node(X).",
        "level(X,0) :- a(X). level(X,1) :- b(X).",
        "p(a) :- q. p(b) :- r. #const a = b.",
    ] {
        assert_eq!(cases(text), None, "{text}");
    }
}

#[test]
fn an_atom_gets_the_definition_of_its_pattern() {
    assert_snapshot!(case_of(BLOCKS, "holds(on(a,B),3)").unwrap(), @r"∀X, Y, T (holds(on(X, Y), T) ↔ move(X, Y, T)) [1 statements, 3 others]");
    assert_snapshot!(case_of(BLOCKS, "holds(idle,T)").unwrap(), @r"∀X (holds(idle, X) ↔ X = 0) [1 statements, 3 others]");
    assert_snapshot!(case_of(BLOCKS, "holds(under(X),T)").unwrap(), @r"¬holds(under(_), _) [0 statements, 4 others]");
    assert_eq!(case_of(BLOCKS, "holds(F,0)"), None);
}

#[test]
fn a_case_counts_only_its_own_facts() {
    let facts = (1..=30).map(|number| format!("p(f({number})). p(g({number})).")).join(" ");
    let case = case_of(&format!("{facts} p(f(X)) :- q(X)."), "p(f(X))").unwrap();
    assert!(case.ends_with("23, 24, … 6 more} ∨ q(X)) [31 statements, 1 others]"), "{case}");
}
