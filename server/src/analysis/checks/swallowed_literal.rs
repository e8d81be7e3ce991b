//! `done :- ok(X) : job(X), ready.`, where `ready` is part of the condition.

use std::cell::LazyCell;

use super::probe::Probe;
use crate::analysis::Code;
use crate::syntax::ast::*;
use crate::syntax::lexer::{self, TokenKind};
use crate::syntax::{Name, Span, variable_names};

/// A longer condition is not searched.
const LITERALS: usize = 32;

pub fn check(probe: &Probe, rule: &Rule) {
    let globals = LazyCell::new(|| rule.global_variables());
    for item in &rule.body {
        if let BodyItem::Conditional(conditional) = item
            && (2..=LITERALS).contains(&conditional.condition().len())
        {
            check_conditional(probe, &globals, conditional);
        }
    }
}

fn check_conditional(probe: &Probe, globals: &[Name], conditional: &Conditional) {
    let condition = conditional.condition();
    let locals = |literals: &[Literal]| -> Vec<Name> {
        let names = variable_names(literals.iter().flat_map(Literal::terms));
        names.into_iter().filter(|name| !globals.contains(name)).collect()
    };
    let own = locals(std::slice::from_ref(&conditional.literal));
    let is_cut = |&index: &usize| {
        let (before, after) = (locals(&condition[..index]), locals(&condition[index..]));
        !before.is_empty() && !after.iter().any(|name| before.contains(name) || own.contains(name))
    };
    let Some(index) = (1..condition.len()).find(is_cut) else { return };
    // A test of constants is a switch for the conditional literal.
    if condition[index].atom().is_none() && variable_names(condition[index].terms()).is_empty() {
        return;
    }
    // Whoever ends this condition with a semicolon knows where it ends.
    let end = condition[condition.len() - 1].span.end;
    let rest = probe.text(Span { start: end, end: probe.statement.len });
    if lexer::significant(&rest).next().is_some_and(|it| it.kind == TokenKind::Semicolon) {
        return;
    }
    let (last, swallowed) = (condition[index - 1].span, condition[index].span);
    let gap = probe.text(Span { start: last.end, end: swallowed.start });
    let Some(comma) = lexer::significant(&gap).next() else { return };
    let message = format!(
        "{} is part of the condition, so the rule also applies when it is false: a condition \
         ends at `;`, not at `,`",
        probe.quote(swallowed)
    );
    let finding = probe.finding(Code::SwallowedLiteral, swallowed, message);
    let title = "End the condition with a semicolon".into();
    probe.report(finding.repaired(title, comma.span.shifted(last.end), ";".into()));
}
