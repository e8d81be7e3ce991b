use super::{Named, read};
use crate::logic::{Notation, Style, Term};

/// The closed formula, or the fault with the text that it marks.
fn reading(text: &str, notation: Notation) -> String {
    match read(text, &Term::Symbol).0 {
        Ok(written) => written.closed().print(Style { notation, width: None }),
        Err(fault) => format!("{}: {}", &text[fault.span.range()], fault.message),
    }
}

#[test]
fn both_notations_read_back_as_they_are_printed() {
    for text in [
        "∀X, Y (edge(X, Y) → node(X) ∧ ¬-node(Y) ∨ ⊥)",
        "∀N:ℤ (p(N) ↔ ∃!M:ℤ (1 ≤ M < N * (M - 1) ∧ |M| ≠ 2**3))",
        r#"∃X ((X, a) ∈ {(1, a), ("%\"", #sup)} ∧ X ∉ 1..3 ∧ X ∈ ℤ ∧ X ≠ (a,) ∧ X ≠ ())"#,
        "∀N (in(N, or(a)) → 1 ≤ #sum+{W, C : exists(N, C, W) ∧ ¬q; 1 : r} ≤ 2)",
    ] {
        assert_eq!(reading(text, Notation::Unicode), text);
        assert_eq!(reading(&reading(text, Notation::Ascii), Notation::Unicode), text);
    }
}

#[test]
fn free_variables_are_universal_and_terms_stand_for_some_value() {
    let cases = [
        "p(X) -> q(X + 1).",
        "not p(X, _) % a comment",
        "#count{X : p(X, Y), q(X)} > 0 and r(X)",
        "#sum{X * Y : p(X, Y)} + 1 = 3",
        "-p/2 subset _ x int",
    ];
    insta::assert_snapshot!(cases.map(|it| reading(it, Notation::Unicode)).join("\n"), @r"
    ∀X (p(X) → ∃Y (Y ∈ X + 1 ∧ q(Y)))
    ∀X ¬∃Y p(X, Y)
    ∀Y, X (#count{X : p(X, Y) ∧ q(X)} > 0 ∧ r(X))
    ∃Z, W (Z = #sum{V : ∃X, Y (V ∈ X * Y ∧ p(X, Y))} ∧ W ∈ Z + 1 ∧ W = 3)
    ∀X, Y (-p(X, Y) → Y ∈ ℤ)
    ");
}

#[test]
fn a_fault_names_its_cause() {
    let (deep, long) = ("(".repeat(500), format!("1{} = 1", "+1".repeat(500)));
    let cases = [
        "p(X), q(X).",
        "p => q.",
        "p -> q -> r.",
        "forall X p(X) -> q(X).",
        "forall x (p(x)).",
        "forall X Y (p(X, Y)).",
        "forall X:nat p(X).",
        "p(X) and.",
        "(p(X) or q.",
        "X + 1.",
        "p(\"a).",
        "p(4294967296).",
        "p(@f(1)).",
        "p. q.",
        "p/2 subset int",
        &deep,
        &long,
    ];
    insta::assert_snapshot!(cases.map(|it| reading(it, Notation::Unicode)).join("\n"), @r#"
    ,: expected a connective or the period, found `,`; a formula joins its parts with `and`
    =>: expected a connective or the period, found `=>`; an implication is written `premise -> conclusion`
    ->: arrows do not chain; put one of them in parentheses
    X: this `X` is outside the reach of its quantifier; put all that the quantifier is about in parentheses
    x: expected a variable, which starts in upper case, found `x`
    Y: commas part the variables of a quantifier
    nat: expected `int`, the only sort, found `nat`
    .: a formula must follow before the end
    .: `)` must follow before the end
    .: a comparison must follow before the end
    ": the string is not closed on its line
    4294967296: the integer does not fit clingo's 32 bits
    @: a formula cannot call a script
    q: the period has ended the formula
    2: a signature has one sort for each argument
    (: the formula nests deeper than the limit of 100
    1: the formula nests deeper than the limit of 100
    "#);
}

#[test]
fn names_tell_predicates_from_constants_and_binders_apart() {
    let text = "-p(X, f(p)) and q and exists Y r(Y) and exists Y r(Y)";
    let names = read(text, &Term::Symbol).1.into_iter().map(|(span, named)| match named {
        Named::Predicate(it) => format!("{}={it}", &text[span.range()]),
        Named::Constant(it) => format!("{it}"),
        Named::Variable(it, binder) => format!("{it}{binder}"),
    });
    assert_eq!(Vec::from_iter(names).join(" "), "p=-p/2 X0 p q=q/0 Y1 r=r/1 Y1 Y2 r=r/1 Y2");
}
