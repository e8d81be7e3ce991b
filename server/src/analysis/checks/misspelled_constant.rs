//! `#const horizon = 9. time(0..horizn).`

use itertools::Itertools;

use super::Premise;
use super::probe::Probe;
use crate::analysis::Code;
use crate::analysis::shapes::Surroundings;
use crate::analysis::spelling::{is_inflection, is_slip};
use crate::program::{Program, StatementRef};
use crate::syntax::Name;
use crate::syntax::ast::StatementKind;

/// A program that declares more was not typed by hand.
const DECLARED: usize = 200;

/// The declared constants that others are compared with, sorted.
pub fn candidates(program: &Program) -> Vec<Name> {
    let names = program.declared_constants().sorted().collect_vec();
    if names.len() > DECLARED { Vec::new() } else { names }
}

/// The statements whose findings can change when the candidates do.
pub fn affected(program: &Program, before: &[Name], after: &[Name]) -> Vec<StatementRef> {
    let changed = before.iter().merge_join_by(after, Ord::cmp).filter(|it| !it.is_both());
    let changed = changed.map(|it| *it.into_left()).collect_vec();
    let is_near = |name: Name| changed.iter().any(|it| *it == name || is_slip(it, &name));
    let statements = program.statements().take_while(|_| !changed.is_empty());
    let affected = statements.filter(|(_, placed)| {
        let mut found = false;
        placed.statement.walk(&mut |term| found |= term.as_constant().is_some_and(is_near));
        found
    });
    affected.map(|(at, _)| at).collect()
}

pub fn check(probe: &Probe) {
    let declared = probe.declared();
    if declared.is_empty() {
        return;
    }
    probe.statement.walk(&mut |term| {
        let Some(name) = term.as_constant() else { return };
        let Some(meant) = declared.iter().find(|other| is_slip(other, &name)) else { return };
        // `step` beside `#const steps` is a word of its own, unless it stands for a number.
        let is_fact = matches!(probe.statement.kind, StatementKind::Fact(_));
        let is_number = || !is_fact && probe.placeholder(name).is_some();
        if probe.is_unset(name) && (!is_inflection(meant, &name) || is_number()) {
            let message = format!("no `#const` defines `{name}`: did you mean `{meant}`?");
            let finding = probe.finding(Code::MisspelledConstant, term.span, message);
            probe.report(finding.given(Premise::Read).respelled(meant.to_string()));
        }
    });
}
