//! `#show ripe.` for `#show ripe/1.`

use itertools::Itertools;

use super::probe::{Key, Probe};
use crate::analysis::Code;
use crate::program::Entry;
use crate::syntax::ast::*;

/// The greatest arity that is looked for.
const ARITY: u32 = 32;

pub fn check(probe: &Probe, rule: &Rule) {
    let Head::Directive(directive) = &rule.head else { return };
    let (DirectiveKind::Show, [term], []) = (directive.kind, &*directive.terms, &*rule.body) else {
        return;
    };
    let (negated, name) = match &term.kind {
        TermKind::Unary(UnaryOperator::Minus, operand) => (true, operand.as_constant()),
        _ => (false, term.as_constant()),
    };
    let Some(name) = name.filter(|&name| probe.is_unset(name)) else { return };
    let program = probe.read(Key::Everything).program;
    let predicates = (0..=ARITY).map(|arity| Predicate { name, arity, negated });
    let is_real = |entry: &Entry| {
        let mut mentions = entry.definitions().chain(entry.uses.iter().copied());
        mentions.any(|at| program.statement(at).error.is_none())
    };
    let predicates = predicates.filter(|&it| program.entry(it).is_some_and(is_real)).collect_vec();
    let Some(first) = predicates.first() else { return };
    let message = format!(
        "this shows the term {} in every answer, and no atoms: did you mean {}?",
        probe.quote(term.span),
        predicates.iter().map(|it| format!("`{it}`")).join(" or ")
    );
    probe
        .report(probe.finding(Code::MissingArity, term.span, message).respelled(first.to_string()));
}
