//! `D != (sat;sun)`, which holds for every `D`: it differs from one of the two.

use itertools::Itertools;

use super::probe::Probe;
use crate::analysis::Code;
use crate::syntax::ast::*;
use crate::syntax::{Region, plain_literals};

/// In a head, and before the colon of a conditional literal, it may mean all values.
pub fn check(probe: &Probe, rule: &Rule) {
    plain_literals(&rule.body).for_each(|literal| check_literal(probe, literal));
    rule.regions(&mut |region| {
        if let Region::Local(scope) = region {
            scope.condition.iter().for_each(|literal| check_literal(probe, literal));
        }
    });
}

fn check_literal(probe: &Probe, literal: &Literal) {
    let Ok((left, relation, right)) = literal.comparisons().exactly_one() else { return };
    let relation = if literal.sign == Sign::Not { relation.negated() } else { relation };
    let mut sides = [(left, right), (right, left)].into_iter();
    let Some((one, many)) = sides.find(|it| relation == Relation::NotEqual && it.1.any(&is_many))
    else {
        return;
    };
    let message = format!(
        "{} holds as soon as one of the values differs, so among several it excludes none",
        probe.quote(literal.span)
    );
    let finding = probe.finding(Code::UnequalToPool, literal.span, message);
    let own = probe.text(one.span);
    probe.report(match &many.kind {
        _ if !one.has_one_value() => finding,
        TermKind::Pool(members) if members.iter().all(Term::has_one_value) => finding.respelled(
            members.iter().map(|it| format!("{own} != {}", probe.text(it.span))).join(", "),
        ),
        TermKind::Interval(ends) if ends.iter().all(Term::has_one_value) => {
            let [low, high] = ends.each_ref().map(|it| probe.text(it.span));
            finding.respelled(format!("not {low} <= {own} <= {high}"))
        }
        _ => finding,
    });
}

fn is_many(term: &Term) -> bool {
    match &term.kind {
        TermKind::Pool(members) => members.iter().any(|it| !it.is_same(&members[0])),
        TermKind::Interval(ends) => match ends.each_ref().map(Term::as_integer) {
            [Some(low), Some(high)] => low < high,
            _ => !ends[0].is_same(&ends[1]),
        },
        _ => false,
    }
}
