//! `#minimize{ q(X) : q(X) }.`: tuples and heuristics that clingo passes over.

use super::Premise;
use super::no_value::{Flaw, non_integer};
use super::probe::Probe;
use crate::analysis::Code;
use crate::analysis::shapes::Scope;
use crate::syntax::ast::*;

const MODIFIERS: [&str; 6] = ["level", "sign", "factor", "init", "true", "false"];

pub fn check(probe: &Probe, rule: &Rule) {
    // Without a guard an aggregate holds anyway, and its tuples do not matter.
    for aggregate in rule.aggregates().filter(|it| it.guards().next().is_some()) {
        for element in &aggregate.elements {
            let scope = Scope { condition: &element.condition, ..probe.scope(rule) };
            check_element(probe, scope, aggregate, element);
        }
    }
    let Head::Directive(directive) = &rule.head else { return };
    let scope = probe.scope(rule);
    match (directive.kind, &*directive.terms) {
        (DirectiveKind::Cost, [weight, priority, ..]) => {
            need_integer(probe, scope, weight, "this tuple, whose weight");
            need_integer(probe, scope, priority, "this tuple, whose priority");
        }
        (DirectiveKind::Heuristic, [weight, priority @ .., modifier]) => {
            need_integer(probe, scope, weight, "this heuristic, whose value");
            for priority in priority {
                need_integer(probe, scope, priority, "this heuristic, whose priority");
                if priority.as_integer().is_some_and(i32::is_negative) {
                    report(probe, priority, "this heuristic, whose priority is negative");
                }
            }
            check_modifier(probe, modifier);
        }
        _ => {}
    }
}

fn check_element(probe: &Probe, scope: Scope, aggregate: &Aggregate, element: &Element) {
    use AggregateFunction::*;
    match (aggregate.function, element.tuple.first()) {
        (Some(Sum | SumPlus | Min | Max), None) => {
            let first = element.scope().literals().next();
            let message = "clingo ignores this element, because its tuple is empty".into();
            let span = first.map_or(aggregate.span, |literal| literal.span);
            probe.report(probe.finding(Code::IgnoredTuple, span, message));
        }
        (Some(SumPlus), Some(weight)) if weight.as_integer().is_some_and(i32::is_negative) => {
            report(probe, weight, "this tuple, because `#sum+` takes no negative weight");
        }
        (Some(Sum | SumPlus), Some(weight)) => {
            need_integer(probe, scope, weight, "this tuple, whose weight");
        }
        _ => {}
    }
}

fn check_modifier(probe: &Probe, modifier: &Term) {
    let is_wrong = match modifier.kind {
        TermKind::Constant(name) => !MODIFIERS.contains(&name.as_str()) && probe.is_unset(name),
        _ => modifier.is_precomputed(),
    };
    if is_wrong {
        let message = format!(
            "clingo ignores this heuristic: its modifier must be one of `{}`",
            MODIFIERS.join("`, `")
        );
        let finding = probe.finding(Code::IgnoredTuple, modifier.span, message);
        probe.report(finding.given(Premise::Read));
    }
}

fn need_integer(probe: &Probe, scope: Scope, term: &Term, subject: &str) {
    if let Some(Flaw { reason, premise, .. }) = non_integer(probe, scope, term) {
        let message = format!("clingo ignores {subject} must be an integer: {reason}");
        probe.report(probe.finding(Code::IgnoredTuple, term.span, message).given(premise));
    }
}

fn report(probe: &Probe, term: &Term, what: &str) {
    probe.report(probe.finding(Code::IgnoredTuple, term.span, format!("clingo ignores {what}")));
}
