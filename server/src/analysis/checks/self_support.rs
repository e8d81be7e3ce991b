//! `seen(Y) :- seen(Y), arc(X,Y).`

use super::probe::Probe;
use crate::analysis::Code;
use crate::syntax::ast::*;
use crate::syntax::plain_literals;

/// `p(X) :- p(X).` alone is a way to say that `p/1` may have no atoms.
pub fn check(probe: &Probe, rule: &Rule) {
    let head = match &rule.head {
        _ if rule.body.len() < 2 => None,
        Head::Disjunction(all) if all.len() == 1 && all[0].condition.is_none() => {
            Some(&all[0].literal)
        }
        Head::Aggregate(it) if it.elements.len() == 1 && it.guards().next().is_none() => {
            it.elements[0].literal.as_ref()
        }
        _ => None,
    };
    let is_single = |head: &&Literal| {
        head.positive_atom().is_some_and(|it| it.rows.len() == 1)
            && head.terms().all(Term::has_one_value)
    };
    let Some(head) = head.filter(is_single) else { return };
    if let Some(same) = plain_literals(&rule.body).find(|it| it.is_same_under(head, &|name| name)) {
        let message = format!(
            "this rule needs its own head {}, so it never derives anything: is an argument wrong?",
            probe.quote(same.span)
        );
        probe.report(probe.finding(Code::SelfSupport, same.span, message));
    }
}
