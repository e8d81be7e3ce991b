//! Tries one rewrite on formulas, and evaluates both sides in random worlds.

use super::evaluate::{World, signature};
use super::parse::parse;
use crate::logic::rewrite::{Context, Rewrite};
use crate::logic::{Formula, Notation, Sentence, Style};

/// The variables that are free in the examples.
const FREE: &str = "∀U, V, I:ℤ, J:ℤ";
const WORLDS: u64 = 60;

/// A case reads `before ⇒ after`, or is just a formula that must stay.
#[track_caller]
pub fn check(rewrite: Rewrite, cases: &[&str]) {
    check_cases(rewrite, cases, false);
}

/// The same where terms need not be arguments.
#[track_caller]
pub fn check_readable(rewrite: Rewrite, cases: &[&str]) {
    check_cases(rewrite, cases, true);
}

#[track_caller]
fn check_cases(rewrite: Rewrite, cases: &[&str], is_readable: bool) {
    for case in cases {
        let (before, after) = case.split_once(" ⇒ ").unwrap_or((case, case));
        let original = parse(&format!("{FREE} ({before})"));
        let mut result = original.clone();
        let mut context =
            Context { variables: &mut result.variables, signatures: Some(&signature) };
        let applied = rewrite(&mut result.formula.children_mut()[0], &mut context);
        // Another rewrite drops a quantifier that has lost its last variable.
        let root = &mut result.formula.children_mut()[0];
        if let Formula::Quantified(quantifier, vars, body) = root {
            *root = Formula::quantified(*quantifier, std::mem::take(vars), body.take());
        }
        assert_eq!(applied, case.contains('⇒'), "{case}");

        let print = |it: &Sentence| it.print(Style { notation: Notation::Unicode, width: None });
        let expected = print(&parse(&format!("{FREE} ({})", after.replace('_', "blank"))));
        assert_eq!(print(&result), expected.replace("blank", "_"), "{case}");
        for seed in 0..WORLDS {
            assert_eq!(
                truth(&original, seed, is_readable),
                truth(&result, seed, is_readable),
                "{case} in world {seed}"
            );
        }
    }
}

fn truth(sentence: &Sentence, seed: u64, is_readable: bool) -> bool {
    let Formula::Quantified(_, free, body) = &sentence.formula else { unreachable!() };
    let mut world = World::new(&sentence.variables, free, seed);
    world.is_readable = is_readable;
    world.holds(body)
}
