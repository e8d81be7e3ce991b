//! What a program demands beyond its definitions: constraints, bounds and objectives.

use std::cmp::Ordering;

use itertools::Itertools;

use super::{Cancel, Cursor};
use crate::completion::{ClaimKind, ConditionKind, Reading};
use crate::ide::support::comments;
use crate::ide::support::mentions::{Symbol, mention_at};
use crate::ide::support::pen::Pen;
use crate::ide::support::topic::{CONSISTENCY, StatementName};
use crate::ide::support::words::place;
use crate::logic::Level;
use crate::program::{Entry, Location, StatementRef};
use crate::syntax::ast::Predicate;
use crate::workspace::Snapshot;

#[derive(Clone, Debug)]
pub struct Condition {
    /// Its name in the specification.
    pub id: String,
    pub subject: Subject,
    pub location: Location,
    pub comment: Option<String>,
    pub reading: Reading,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    Statement(ConditionKind),
    /// A classically negated predicate excludes its complement.
    Consistency(Predicate),
}

impl Condition {
    pub fn is_objective(&self) -> bool {
        self.subject == Subject::Statement(ConditionKind::Objective)
    }

    pub fn source_order(&self, other: &Self) -> Ordering {
        (self.location, &self.id).cmp(&(other.location, &other.id))
    }

    /// "Constraint at queens.lp:3".
    pub fn heading(&self, snapshot: &Snapshot) -> String {
        format!("{} at {}", self.title(), place(snapshot, self.location))
    }

    pub fn title(&self) -> String {
        match self.subject {
            Subject::Statement(ConditionKind::Constraint) => "Constraint".into(),
            Subject::Statement(ConditionKind::Bounds) => "Bounds".into(),
            Subject::Statement(ConditionKind::Disjunction) => "Disjunction".into(),
            Subject::Statement(ConditionKind::Objective) => "Objective".into(),
            Subject::Consistency(negated) => format!("Consistency of {negated}"),
        }
    }
}

/// All of a program's, in order.
pub fn all(snapshot: &Snapshot, level: Level, cancel: &Cancel) -> Vec<Condition> {
    let program = &snapshot.program;
    let statements = cancel.guard(program.statements().map(|(at, _)| at));
    gather(snapshot, level, statements, program.entries().map(|entry| entry.predicate))
}

/// Those that mention the predicate under the cursor; `None` if there is no predicate.
pub fn mentioning(snapshot: &Snapshot, cursor: Cursor, level: Level) -> Option<Vec<Condition>> {
    let program = &snapshot.program;
    let Symbol::Predicate(predicate) = mention_at(program, cursor)?.symbol else { return None };
    let entry = program.entry(predicate)?;
    let statements = [&entry.rules[..], &entry.uses].concat();
    Some(among(snapshot, &statements, predicate, level, usize::MAX).0)
}

/// Those that a predicate's own rules bring.
pub fn of_rules(snapshot: &Snapshot, entry: &Entry, level: Level) -> Vec<Condition> {
    among(snapshot, &entry.rules, entry.predicate, level, usize::MAX).0
}

/// The first few of some statements with the consistency of a predicate, and how many more there are.
pub fn among(
    snapshot: &Snapshot,
    statements: &[StatementRef],
    predicate: Predicate,
    level: Level,
    limit: usize,
) -> (Vec<Condition>, usize) {
    let has_one =
        |&at: &StatementRef| snapshot.complete(level, |it| it.condition_kind(at).is_some());
    let mut statements = snapshot.program.in_order(statements.iter().copied().filter(has_one));
    statements.dedup();
    let more = statements.split_off(limit.min(statements.len())).len();
    (gather(snapshot, level, statements, [predicate, predicate.complement()]), more)
}

pub fn of_statement(snapshot: &Snapshot, at: StatementRef, level: Level) -> Option<Condition> {
    let program = &snapshot.program;
    snapshot.complete(level, |completer| {
        Some(Condition {
            subject: Subject::Statement(completer.condition_kind(at)?),
            id: StatementName::of(program, at).to_string(),
            location: program.location(at),
            comment: comments::caption(program, at),
            reading: completer.condition(at),
        })
    })
}

fn consistency(snapshot: &Snapshot, predicate: Predicate, level: Level) -> Option<Condition> {
    let program = &snapshot.program;
    snapshot.complete(level, |completer| {
        let entry = program.entry(predicate).filter(|_| completer.needs_consistency(predicate))?;
        Some(Condition {
            subject: Subject::Consistency(predicate),
            id: format!("{CONSISTENCY}{predicate}"),
            location: program.location(program.anchor(entry)?),
            comment: None,
            reading: completer.consistency(predicate),
        })
    })
}

fn gather(
    snapshot: &Snapshot,
    level: Level,
    statements: impl IntoIterator<Item = StatementRef>,
    predicates: impl IntoIterator<Item = Predicate>,
) -> Vec<Condition> {
    let written = statements.into_iter().filter_map(|at| of_statement(snapshot, at, level));
    let implied = predicates.into_iter().filter_map(|it| consistency(snapshot, it, level));
    let mut all: Vec<_> = written.chain(implied).collect();
    all.sort_by(Condition::source_order);
    all
}

/// The formulas of a reading on one line. A signature is shown only where it is all there is.
pub fn one_line(reading: &Reading, pen: &Pen) -> String {
    let is_all = reading.claims.len() == 1;
    let claims = reading.claims.iter().filter(|claim| is_all || claim.kind != ClaimKind::Signature);
    claims.map(|claim| pen.print(&claim.sentence, None)).join(pen.separator())
}
