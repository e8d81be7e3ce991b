//! `mod(X,2) = 0`, which compares a term named `mod` with a number.

use super::probe::Probe;
use crate::analysis::Code;
use crate::syntax::ast::*;

pub fn check(probe: &Probe, rule: &Rule) {
    rule.for_each_literal(&mut |literal| {
        for (left, relation, right) in literal.comparisons() {
            for (term, other) in [(left, right), (right, left)] {
                let is_number = matches!(other.kind, TermKind::Integer(_) | TermKind::Binary(..));
                let is_bound = relation.is_order() && !matches!(other.kind, TermKind::Function(..));
                if let Some(text) = with_operator(probe, term).filter(|_| is_number || is_bound) {
                    let message = format!(
                        "{} is a term like any other, which clingo does not compute: write `{text}`",
                        probe.quote(term.span)
                    );
                    probe.report(probe.finding(Code::OperatorName, term.span, message).respelled(text));
                }
            }
        }
    });
}

fn with_operator(probe: &Probe, term: &Term) -> Option<String> {
    let TermKind::Function(name, terms) = &term.kind else { return None };
    let operand = |term: &Term| match term.kind {
        TermKind::Binary(..) | TermKind::Interval(_) => format!("({})", probe.text(term.span)),
        _ => probe.text(term.span),
    };
    let operator = match (name.as_str(), &**terms) {
        ("abs", [only]) => return Some(format!("|{}|", probe.text(only.span))),
        ("mod", [_, _]) => "\\",
        ("div", [_, _]) => "/",
        ("pow", [_, _]) => "**",
        _ => return None,
    };
    Some(format!("{}{operator}{}", operand(&terms[0]), operand(&terms[1])))
}
