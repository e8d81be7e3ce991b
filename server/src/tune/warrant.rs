//! Has `prove` judge a rewrite.

use itertools::Itertools;
use serde::Serialize;

use super::edits::{Edit, edited};
use crate::program::Location;
use crate::prove::{self, Means, Memory, Outcome};
use crate::solvers::Failure;
use crate::syntax::ast::{Head, Statement, StatementKind};
use crate::syntax::{Role, Span};
use crate::workspace::Snapshot;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Warrant {
    Proved,
    /// Its side conditions hold, and no counterexample was found.
    ByRule,
}

/// `None` if the versions differ. The error names a solver that is missing.
pub fn warrant(
    old: &Snapshot,
    new: &Snapshot,
    means: &Means,
) -> (Option<Warrant>, Result<(), Failure>) {
    let (verdict, ending) = prove::compare(&general(old), &general(new), means);
    let warrant = match verdict.outcome {
        Outcome::Different => None,
        Outcome::Equivalent => Some(Warrant::Proved),
        _ => Some(Warrant::ByRule),
    };
    (warrant, ending)
}

/// The program for any instance: its constants are free, and its facts are inputs. Otherwise a proof
/// would be about the facts and constants of the command line alone.
fn general(snapshot: &Snapshot) -> Snapshot {
    let snapshot = snapshot.without_constants();
    let program = &snapshot.program;
    let facts = program
        .statements()
        .filter(|(at, it)| is_fact(&it.statement) && program.part_of(*at).is_none());
    let (mut edits, mut inputs) = (Vec::new(), Vec::new());
    for (at, placed) in facts {
        edits.push(Edit { place: program.location(at), text: String::new() });
        let heads = placed.statement.occurrences().into_iter().filter(|it| it.role == Role::Head);
        inputs.extend(heads.map(|it| it.predicate));
    }
    if let Some(Location { file, span }) = edits.last().map(|it| it.place) {
        let text = inputs.iter().unique().map(|it| format!("#defined {it}. ")).collect();
        edits.push(Edit { place: Location { file, span: Span { start: span.end, ..span } }, text });
    }
    edited(&snapshot, &edits)
}

/// `time(1..n).` is one too.
fn is_fact(statement: &Statement) -> bool {
    match &statement.kind {
        StatementKind::Rule(rule) if rule.body.is_empty() => match &rule.head {
            Head::Disjunction(all) => {
                matches!(&**all, [only] if only.condition.is_none() && only.literal.positive_atom().is_some())
            }
            _ => false,
        },
        kind => matches!(kind, StatementKind::Fact(_)),
    }
}

/// The verdict on each claim, in order. The time limit is for all of them.
pub fn claims(snapshot: &Snapshot, means: &Means) -> Vec<Outcome> {
    let (snapshot, memory) = (snapshot.without_instance(), Memory::default());
    let count = prove::recall(&snapshot, &memory).len().max(1);
    let means = Means { time_limit: means.time_limit / count as u32, ..*means };
    let mut outcomes = Vec::new();
    // Without a solver no claim has a verdict to lose.
    _ = prove::prove(&snapshot, &means, &memory, &mut |_, verdict| outcomes.push(verdict.outcome));
    outcomes
}
