//! `X/0`, `"12"+1`, `1..last`, `new-york`: operations and intervals without a value.

mod hyphens;
mod operands;

use super::Premise;
use super::probe::Probe;
use crate::analysis::Code;
use crate::analysis::shapes::Scope;
use crate::syntax::Region;
use crate::syntax::ast::*;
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
        // `-a` and `-f(X)` are terms of their own.
        TermKind::Unary(UnaryOperator::Minus, operand) => non_integer(probe, scope, operand)
            .filter(|flaw| {
                let shape = scope.shape(operand);
                let is_inert = shape.constants.is_empty() && shape.functions.is_empty();
                // What only a whole program decides is a constant that is never set.
                flaw.is_partial || (is_inert && flaw.premise < Premise::Whole)
            }),
        TermKind::Unary(..) | TermKind::Binary(..) | TermKind::Interval(_) => {
            let flaws = term.children().iter().filter_map(|it| non_integer(probe, scope, it));
            by_zero(term).into_iter().chain(flaws).min_by_key(|it| (it.premise, it.is_partial))
        }
        _ => None,
    };
    let Some(Flaw { reason, premise, is_partial }) = flaw else { return };
    let outcome = match is_partial {
        true => " in some instances, which clingo drops".into(),
        false => format!(", so clingo drops {dropped}"),
    };
    let message = format!("{} has no value{outcome}: {reason}", probe.quote(term.span));
    probe.report(probe.finding(Code::NoValue, term.span, message).given(premise));
}

fn by_zero(term: &Term) -> Option<Flaw> {
    let TermKind::Binary(operator, operands) = &term.kind else { return None };
    let divides = match (operator, operands[1].as_integer()?) {
        (BinaryOperator::Divide | BinaryOperator::Remainder, divisor) => divisor == 0,
        (BinaryOperator::Power, exponent) => exponent < 0 && operands[0].as_integer() == Some(0),
        _ => false,
    };
    divides.then(|| Flaw {
        reason: "it divides by zero".into(),
        premise: Premise::None,
        is_partial: false,
    })
}
