//! Why clingo's answer sets of a program alone would not be those that its user gets.

use crate::program::Stage;
use crate::prove::parameters::walk_terms;
use crate::prove::theory::Theory;
use crate::solvers;
use crate::syntax::ast::{BodyItem, Head, Rule, TermKind};

pub fn obstacle(theory: &Theory) -> Option<&'static str> {
    let program = &theory.snapshot.program;
    let has_theory_atom = |rule: &Rule| {
        matches!(rule.head, Head::Theory(_))
            || rule.body.iter().any(|it| matches!(it, BodyItem::Theory(..)))
    };
    let has_script = solvers::has_script(theory.snapshot);
    let is_plain =
        program.horizon().is_none() || program.is_incremental() && theory.gaps.is_empty();
    program.statements().find_map(|(at, placed)| {
        let mut calls = false;
        walk_terms(program, at, &mut |term| calls |= matches!(term.kind, TermKind::Call(..)));
        if placed.statement.rules().iter().any(has_theory_atom) {
            Some("clingo alone does not know what the theory atoms mean")
        } else if calls && !has_script {
            Some("no script gives the values of the `@` functions")
        } else if program.stage(at) == Stage::Other || !is_plain {
            Some("it is not known how the parts are grounded")
        } else {
            None
        }
    })
}
