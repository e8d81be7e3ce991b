//! `X/0`, `"12"+1`, `1..last`, `new-york`: operations and intervals without a value.

mod hyphens;
mod operands;

use itertools::Itertools;

use super::Premise;
use super::probe::Probe;
use crate::analysis::Code;
use crate::analysis::shapes::Scope;
use crate::syntax::ast::*;
use crate::syntax::{Region, plain_literals};
pub use operands::{Flaw, non_integer};

pub fn check(probe: &Probe) {
    if let StatementKind::Const(constant) = &probe.statement.kind {
        let scope = Scope { around: probe, body: &[], condition: &[] };
        hyphens::check(probe, &constant.value, "each rule that uses it");
        constant.value.walk(&mut |term| check_term(probe, scope, term, "each rule that uses it"));
    }
    for rule in probe.statement.rules() {
        probe.regions(rule, &mut |region, scope| {
            let dropped = match region {
                Region::Local(_) => "the element",
                _ => "the rule",
            };
            for literal in region.literals() {
                hyphens::arguments(literal).for_each(|term| hyphens::check(probe, term, dropped));
            }
            region.walk(&mut |term| check_term(probe, scope, term, dropped));
        });
    }
}

fn check_term(probe: &Probe, scope: Scope, term: &Term, dropped: &str) {
    let flaw = match &term.kind {
        TermKind::Unary(UnaryOperator::Minus, operand) => {
            // `-a` and `-f(X)` are terms of their own.
            let shape = scope.shape(operand);
            let is_inert = shape.constants.is_empty() && shape.functions.is_empty();
            is_inert.then(|| non_integer(probe, scope, operand)).flatten()
        }
        TermKind::Unary(..) | TermKind::Binary(..) | TermKind::Interval(_) => {
            let flaws = term.children().iter().filter_map(|it| non_integer(probe, scope, it));
            by_zero(term).into_iter().chain(flaws).min_by_key(|flaw| flaw.premise)
        }
        _ => return,
    };
    let quote = || probe.quote(term.span);
    if let Some(Flaw { reason, premise }) = flaw {
        let message = format!("{} has no value, so clingo drops {dropped}: {reason}", quote());
        probe.report(probe.finding(Code::NoValue, term.span, message).given(premise));
    } else if let Some(table) = term.children().iter().find_map(|it| stray_string(probe, scope, it))
    {
        let message = format!(
            "{} has no value for the strings among the facts of {table}, so clingo drops those \
             instances",
            quote()
        );
        probe.report(probe.finding(Code::NoValue, term.span, message));
    }
}

fn by_zero(term: &Term) -> Option<Flaw> {
    let TermKind::Binary(operator, operands) = &term.kind else { return None };
    let divides = match (operator, operands[1].as_integer()?) {
        (BinaryOperator::Divide | BinaryOperator::Remainder, divisor) => divisor == 0,
        (BinaryOperator::Power, exponent) => exponent < 0 && operands[0].as_integer() == Some(0),
        _ => false,
    };
    divides.then(|| Flaw { reason: "it divides by zero".into(), premise: Premise::None })
}

/// The table from which a variable takes every value, strings among them. Any other literal might
/// keep the strings out.
fn stray_string(probe: &Probe, scope: Scope, operand: &Term) -> Option<Predicate> {
    let name = operand.as_variable()?;
    let is_around = |it: &&Literal| it.span.touches(operand.span.start) && it.atom().is_none();
    let source =
        scope.literals().filter(|it| !is_around(it)).exactly_one().ok()?.positive_atom()?;
    let [row] = &*source.rows else { return None };
    let is_free =
        row.iter().all(|it| matches!(it.kind, TermKind::Variable(_) | TermKind::Anonymous))
            && row.iter().filter_map(Term::as_variable).all_unique()
            && row.iter().any(|it| it.has_variable(name))
            && plain_literals(scope.body).count() == scope.body.len();
    let has_strings = || scope.shape(operand).strings.listed().next().is_some();
    let is_table =
        || probe.definitions(source.predicate(row)).is_some_and(|it| it.0.rules.is_empty());
    (is_free && has_strings() && is_table()).then(|| source.predicate(row))
}
