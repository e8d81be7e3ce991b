use insta::assert_snapshot;
use itertools::Itertools;

use super::Annotation;
use crate::completion::Completer;
use crate::logic::{Level, Notation, Style};
use crate::program::Program;

fn read(text: &str) -> String {
    let program = &Program::from_text(text);
    let completer =
        Completer { program, level: Level::Integer, is_whole: true, same_cycle: &|_, _| false };
    let line = |Annotation { kind, name, sentence, .. }| {
        let meaning = match sentence {
            Ok(it) => it.print(Style { notation: Notation::Unicode, width: None }),
            Err(fault) => format!("«{}» {}", &text[fault.location.span.range()], fault.message),
        };
        format!("{kind:?} {}: {meaning}", name.unwrap_or_default())
    };
    super::read(completer).into_iter().map(line).join("\n")
}

#[test]
fn claims_are_formulas_or_constraints_on_one_line_or_several() {
    let text = "
        #const n = 3. { p(1..n) }. q(X) :- p(X), %@ claim inside: q(X) -> p(X).
            e(X).
        %@ assume n > 0.
        %@claim long: forall X (p(X) % why not
        %@     -> X <= n).
        %@ claim :- p(X), p(Y),
        %@   X + Y > 2 * n.
        %@ claim few: :- 4 { p(X) }.\r\n%@ claim ∃X\r\n%@ p(X). % the end";
    assert_snapshot!(read(text), @r"
    Claim inside: ∀X (q(X) → p(X))
    Assume : n > 0
    Claim long: ∀X (p(X) → X ≤ n)
    Claim : ∀X:ℤ, Y:ℤ (p(X) ∧ p(Y) → X + Y ≤ 2 * n)
    Claim few: #count{X : p(X)} ≤ 3
    Claim : ∃X p(X)
    ");
}

#[test]
fn the_parameter_of_a_part_is_every_step() {
    let text = "#include <incmode>. p(0).
        %@ claim above: p(t).
        #program step(t). { p(t) }.
        %@ claim inside: :- p(t), not p(t-1).
        %@ claim last: :- p(X), X > h.
        #program check(t).
        %@ assume p(X) -> X != t.
        #program grow(k).
        %@ claim p(k).";
    assert_snapshot!(read(text), @r"
    Claim above: ∀T:ℤ (0 ≤ T ≤ h → p(T))
    Claim inside: ∀T:ℤ (1 ≤ T ≤ h → (p(T) → p(T - 1)))
    Claim last: ∀X (p(X) → X ≤ h)
    Assume : ∀X, T:ℤ (0 ≤ T ≤ h → (p(X) → X ≠ T))
    Claim : «k» only the caller knows the values of `k` in the part `grow`: write a variable
    ");
    assert_eq!(read("p(t;f).\n%@ claim p(t).\n#program step(t). p(t)."), "Claim : p(t)");
}

#[test]
fn other_marks_are_no_claims() {
    let text = r#"%@author me
        %@ param x
        p("%@ claim p."). % %@ claim p.
        %* %@ claim p. *%
        #script (python) x = 1 %@ claim
        #end."#;
    assert_eq!(read(text), "");
}

#[test]
fn a_fault_costs_only_its_claim() {
    let text = "paint(1,a).
        %@ claim pant(X,C) -> X = 1.
        %@ claim paint(X).
        %@ clam paint(1,a).
        %@ claim paint(1,a)
        %@ assume
        %@ claim :- paint(X,,C).
        %@ claim :- paint(@f(),a).
        %@ claim :- paint(1,a). :- paint(2,a).
        %@ claim fine: paint(1,a).";
    assert_snapshot!(read(text), @r"
    Claim : «pant» the program has no pant/2: did you mean paint/2?
    Claim : «paint» the program has no paint/1: did you mean paint/2?
    Claim : «paint(1,a).» `%@ clam` means nothing: did you mean `%@ claim`?
    Claim : «paint(1,a)» the claim lacks its period; a longer one goes on in the next `%@` line
    Assume : «» a formula must follow `assume`
    Claim : «,» expected a term after `,`, found `,`
    Claim : «:- paint(@f(),a).» a script computes the values of `@f`
    Claim : «:- paint(1,a). :- paint(2,a).» each constraint needs a `%@` line of its own
    Claim fine: paint(1, a)
    ");
}

#[test]
fn atoms_read_in_the_authors_words() {
    let program = Program::from_text(
        r#"%@ reads seat(G,T): "G sits at table T".
        %@ reads holds(F,T): "F holds at step T".
        %@ reads holds(on(X,Y),T):
        %@   "block X is on Y at T."
        %@ reads both(X): "X is tall and X's friend is \"short\"".
        seat(a,1). holds(a,1). both(a). other(a)."#,
    );
    let wording = super::wording(&program);
    let literals = [
        "seat(ann,-1)",
        "not seat(G,_)",
        "holds(free(a),T+1)",
        r#"not holds(on(a,"b"),2)"#,
        "not both(a)",
        "other(a)",
        "-seat(ann,1)",
    ];
    assert_snapshot!(literals.map(|it| wording.literal(it).unwrap_or(it.into())).join("\n"), @r#"
    ann sits at table -1
    G does not sit at table _
    free(a) holds at step T + 1
    block a is not on "b" at 2
    it is not true that a is tall and a's friend is "short"
    other(a)
    -seat(ann,1)
    "#);
}
