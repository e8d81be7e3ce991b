//! What `#show` keeps out of an answer set, and how it is found all the same.

use std::time::Duration;

use super::answer::Answer;
use crate::cancel::Cancel;
use crate::derive::{self, Runner};
use crate::explain::{self, Finding, Question};
use crate::solvers::Solvers;
use crate::syntax::ast::{DirectiveKind, Head, Predicate, SignatureKind, StatementKind, TermKind};
use crate::workspace::Snapshot;

/// Nobody has asked for this run, so it must not keep the machine busy.
const TIME_LIMIT: Duration = Duration::from_secs(10);

/// All atoms of an answer set that shows just what this one does. No script runs for it.
pub fn recover(
    snapshot: &Snapshot,
    answer: &Answer,
    solvers: &Solvers,
    cancel: &Cancel,
) -> Option<Vec<String>> {
    let shown = answer.atoms().map(str::parse).collect::<Result<_, _>>().ok()?;
    let answer = derive::Answer::Showing(shown, answer.costs.clone());
    let runner = Runner::new(solvers, Some(TIME_LIMIT), false, cancel);
    let found =
        explain::explain(snapshot, &Question { answer, ..Question::default() }, runner).ok()?;
    match found.finding {
        // A hover has no room for the caveats.
        Finding::Satisfiable(answered) if found.notes.is_empty() => {
            Some(answered.atoms.iter().map(ToString::to_string).collect())
        }
        _ => None,
    }
}

pub fn hides_atoms(snapshot: &Snapshot) -> bool {
    snapshot.program.statements().any(|(_, placed)| {
        matches!(
            placed.statement.kind,
            StatementKind::ShowNothing | StatementKind::Signature(SignatureKind::Show, ..)
        )
    })
}

/// Whether what an answer set shows under the predicate's name is just its atoms.
pub fn is_shown_as_it_is(snapshot: &Snapshot, predicate: Predicate) -> bool {
    let (mut hides, mut is_named) = (false, false);
    for (_, placed) in snapshot.program.statements() {
        match &placed.statement.kind {
            StatementKind::ShowNothing => hides = true,
            StatementKind::Signature(SignatureKind::Show, shown, _) => {
                (hides, is_named) = (true, is_named || *shown == predicate);
            }
            StatementKind::Rule(rule) => {
                let Head::Directive(directive) = &rule.head else { continue };
                let is_lookalike = directive.terms.iter().any(|term| match &term.kind {
                    TermKind::Function(name, _) | TermKind::Constant(name) => {
                        *name == predicate.name
                    }
                    TermKind::Integer(_) | TermKind::String(_) => false,
                    _ => true,
                });
                if directive.kind == DirectiveKind::Show && is_lookalike {
                    return false;
                }
            }
            _ => {}
        }
    }
    is_named || !hides
}
