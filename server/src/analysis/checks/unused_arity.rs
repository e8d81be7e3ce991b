//! `reach(X,Y) :- reach(X), edge(X,Y).`, where only `reach/1` is ever read.

use itertools::Itertools;

use super::{Finding, Premise};
use crate::analysis::Code;
use crate::analysis::suspects::{Lookalikes, Pair};
use crate::program::Program;
use crate::syntax::ast::{Head, StatementKind};

pub fn check(program: &Program, lookalikes: &Lookalikes) -> Vec<Finding> {
    let pairs = lookalikes.unused.iter().filter(|it| it.odd.name == it.usual.name);
    let findings = pairs.filter_map(|pair| describe(program, pair));
    findings.dedup_by(|one, other| (one.at, one.span) == (other.at, other.span)).collect()
}

fn describe(program: &Program, &Pair { odd, usual }: &Pair) -> Option<Finding> {
    let at = program.entry(odd)?.definitions().exactly_one().ok()?;
    let (statement, meant) = (program.statement(at), program.entry(usual)?);
    // Results and views are often named after what they sum up, choose from or project, and a list
    // of things after a table about them.
    let is_alike = match &statement.kind {
        StatementKind::Fact(_) => odd.arity > 1 || meant.definitions().contains(&at),
        StatementKind::Rule(rule) => {
            matches!(rule.head, Head::Disjunction(_))
                && rule.body.len() > 1
                && rule.aggregates().next().is_none()
        }
        _ => false,
    };
    if statement.error.is_some() || odd.arity.abs_diff(usual.arity) > 1 || !is_alike {
        return None;
    }
    let head = statement.occurrences().into_iter().find(|it| it.predicate == odd)?;
    let cause = if odd.arity > usual.arity { "too many" } else { "missing" };
    let message =
        format!("nothing uses or shows {odd}, but {usual} is used: is an argument {cause}?");
    Some(Finding::new(Code::UnusedArity, at, head.span, message).given(Premise::Read))
}
