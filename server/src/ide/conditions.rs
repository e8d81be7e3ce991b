//! What a program demands beyond its definitions: constraints, bounds and objectives.

use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;

use super::{Cancel, Cursor, Settings};
use crate::completion::{ClaimKind, ConditionKind, Reading};
use crate::ide::support::comments;
use crate::ide::support::mentions::{Symbol, mention_at};
use crate::logic::{Level, Notation, Style};
use crate::program::{Entry, FileId, Location, Program, StatementRef};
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

/// Names a statement by its place and text, so that it can be found again after an edit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StatementName {
    file: FileId,
    start: u32,
    fingerprint: u64,
}

impl StatementName {
    pub fn of(program: &Program, at: StatementRef) -> Self {
        let placed = program.placed(at);
        Self { file: at.file, start: placed.start, fingerprint: placed.statement.fingerprint }
    }

    /// The nearest statement with the same text in a file.
    pub fn find(self, program: &Program, file: FileId) -> Option<StatementRef> {
        let unmoved = program.source(file).statement_at(self.start);
        let alike = unmoved.filter(|placed| placed.statement.fingerprint == self.fingerprint);
        let placed = alike.or_else(|| {
            let all = program.source(file).statements().iter();
            all.filter(|placed| placed.statement.fingerprint == self.fingerprint)
                .min_by_key(|placed| placed.start.abs_diff(self.start))
        });
        placed.map(|placed| StatementRef { file, id: placed.id })
    }
}

impl fmt::Display for StatementName {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}:{}:{}", self.file.0, self.start, self.fingerprint)
    }
}

impl FromStr for StatementName {
    type Err = std::num::ParseIntError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let mut fields = text.split(':');
        let mut next = || fields.next().unwrap_or_default();
        Ok(Self {
            file: FileId(next().parse()?),
            start: next().parse()?,
            fingerprint: next().parse()?,
        })
    }
}

impl Condition {
    pub fn is_objective(&self) -> bool {
        self.subject == Subject::Statement(ConditionKind::Objective)
    }

    pub fn source_order(&self, other: &Self) -> Ordering {
        (self.location, &self.id).cmp(&(other.location, &other.id))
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
    let mut statements = program.in_order(entry.rules.iter().chain(&entry.uses).copied());
    statements.dedup();
    Some(gather(snapshot, level, statements, [predicate, predicate.complement()]))
}

/// The first few that a predicate's own rules bring, and how many more there are.
pub fn of_rules(
    snapshot: &Snapshot,
    entry: &Entry,
    level: Level,
    limit: usize,
) -> (Vec<Condition>, usize) {
    let has_one =
        |&at: &StatementRef| snapshot.complete(level, |it| it.condition_kind(at).is_some());
    let mut statements = snapshot.program.in_order(entry.rules.iter().copied().filter(has_one));
    let more = statements.split_off(limit.min(statements.len())).len();
    (gather(snapshot, level, statements, [entry.predicate, entry.predicate.complement()]), more)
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
            id: format!("consistency of {predicate}"),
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
pub fn one_line(reading: &Reading, Settings { notation, .. }: Settings) -> String {
    let is_all = reading.claims.len() == 1;
    let claims = reading.claims.iter().filter(|claim| is_all || claim.kind != ClaimKind::Signature);
    let formulas = claims.map(|claim| claim.sentence.print(Style { notation, width: None }));
    let separator = if notation == Notation::Latex { r" \qquad " } else { "  ;  " };
    formulas.collect::<Vec<_>>().join(separator)
}
