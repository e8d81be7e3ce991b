//! Ranks the statements behind a conflict by how likely a slip in them is its cause.
//!
//! The order is a guess. What is said of each statement is true: it is read off the reasons of the
//! violations, or off the atoms that are possible.

use itertools::Itertools;

use super::Member;
use super::behind::behind;
use super::clues::{Suspect, in_reasons};
use crate::derive::{Subject, World};
use crate::syntax::ast::{Statement, StatementKind};

pub fn rank(
    subject: &Subject,
    members: &[Member],
    world: Option<&World>,
    givens: Vec<Suspect>,
) -> Vec<Suspect> {
    let mut found =
        members.iter().flat_map(|it| in_reasons(subject.program, it)).chain(givens).collect_vec();
    found.extend(behind(subject, members, world));
    found.retain(|it| !members.iter().any(|member| member.at == Some(it.at)));
    let merged = found.into_iter().into_group_map_by(|it| it.at).into_values().filter_map(|all| {
        let sum: f32 = all.iter().map(|it| it.weight).sum();
        let best = all.into_iter().rev().max_by(|a, b| a.weight.total_cmp(&b.weight))?;
        let weight = best.weight + (sum - best.weight).min(best.weight) / 4.0;
        Some(Suspect { weight: weight * room(subject.program.statement(best.at)), ..best })
    });
    let order = |it: &Suspect| subject.program.order(it.at);
    let by_weight =
        |a: &Suspect, b: &Suspect| b.weight.total_cmp(&a.weight).then(order(a).cmp(&order(b)));
    // Each further fact of one predicate says less.
    let mut facts = Vec::new();
    let discounted = merged.sorted_by(by_weight).map(|it| {
        let StatementKind::Fact(atom) = &subject.program.statement(it.at).kind else { return it };
        facts.push(atom.name);
        let count = facts.iter().filter(|&&name| name == atom.name).count();
        Suspect { weight: it.weight / (count as f32).sqrt(), ..it }
    });
    discounted.sorted_by(by_weight).collect()
}

/// A longer statement has more room for a slip.
fn room(statement: &Statement) -> f32 {
    let mut variables = 0;
    statement.walk(&mut |term| variables += usize::from(term.as_variable().is_some()));
    0.85 + 0.02 * variables.min(20) as f32
}
