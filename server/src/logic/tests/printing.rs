use insta::assert_snapshot;

use super::parse::parse;
use crate::logic::{Notation, Style};

fn print(text: &str, notation: Notation, width: Option<usize>) -> String {
    parse(text).print(Style { notation, width })
}

#[test]
fn parentheses_stand_only_where_they_are_needed() {
    for text in [
        "p ∧ q ∨ r → s",
        "p ∧ (q ∨ r)",
        "p → (q → r)",
        "(p ↔ q) ↔ r",
        "¬(p ∧ q) ∧ ¬r",
        "∃X p(X) ∧ ∃X (X = 1)",
        "∀I:ℤ, J:ℤ p(I - (J - 1), (I + 1) * J, I * J + 1)",
        "∀I:ℤ, X (X ∈ 1..(I + 1))",
    ] {
        assert_eq!(print(text, Notation::Unicode, None), text);
    }
}

#[test]
fn each_notation_spells_the_symbols_its_way() {
    let text = "∀I:ℤ, X (p(I, X) ↔ 1 ≤ I < n ∧ ¬(X ∈ {a, b}) ∨ ∃!Y (#count{Z : q(Y, Z)} ≠ I * 2))";
    assert_snapshot!(print(text, Notation::Ascii, None), @"forall I:int, X (p(I, X) <-> 1 <= I < n and X not in {a, b} or exists! Y (#count{Z : q(Y, Z)} != I * 2))");
    assert_snapshot!(print(text, Notation::Latex, None), @r"\forall I{:}\mathbb{Z}, X\, (p(I, X) \leftrightarrow 1 \leq I < n \land X \notin \{a, b\} \lor \exists! Y\, (\mathrm{\#count}\{Z : q(Y, Z)\} \neq I \cdot 2))");
}

#[test]
fn a_constant_named_int_is_not_the_integers() {
    let text = "∀X (X ∈ (int) ∨ ¬(X ∈ int + 1) ∨ X ∈ ℤ)";
    assert_snapshot!(print(text, Notation::Ascii, None), @"forall X (X in {int} or X not in {int + 1} or X in int)");
    assert_snapshot!(print(text, Notation::Unicode, None), @"∀X (X ∈ int ∨ X ∉ int + 1 ∨ X ∈ ℤ)");
}

#[test]
fn long_formulas_break_at_their_main_connectives() {
    let text = "∀From, To (path(From, To) ↔ edge(From, To) ∨ ∃Via (path(From, Via) ∧ edge(Via, To) ∧ ¬blocked(Via)))";
    assert_snapshot!(print(text, Notation::Unicode, Some(44)), @"
    ∀From, To (path(From, To) ↔
        edge(From, To)
      ∨ ∃Via (
          path(From, Via) ∧ edge(Via, To)
          ∧ ¬blocked(Via)))
    ");
    let text = "∀Package, Compiler, Version (versioned(Package, Compiler, Version) → used(Package, Compiler))";
    assert_snapshot!(print(text, Notation::Unicode, Some(44)), @"
    ∀Package, Compiler, Version (
      versioned(Package, Compiler, Version) →
      used(Package, Compiler))
    ");
}
