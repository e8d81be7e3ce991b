//! Names the entries of the specification, and finds the one at a cursor.

use std::fmt;
use std::str::FromStr;

use super::mentions::{Symbol, mention_at, statement_at};
use crate::ide::Cursor;
use crate::logic::Level;
use crate::program::{FileId, Program, StatementRef};
use crate::syntax::ast::Predicate;
use crate::syntax::{Role, Span};
use crate::workspace::Snapshot;

/// With a negated predicate, the id of its consistency, which is shown with that predicate.
pub const CONSISTENCY: &str = "consistency of ";

/// As text it is the id of an entry.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Topic {
    Definition(Predicate),
    Condition(StatementName),
}

impl fmt::Display for Topic {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Definition(predicate) => predicate.fmt(f),
            Self::Condition(name) => name.fmt(f),
        }
    }
}

impl Topic {
    pub fn parse(text: &str) -> Option<Self> {
        let predicate = text.strip_prefix(CONSISTENCY).unwrap_or(text);
        predicate
            .parse()
            .map(Self::Definition)
            .ok()
            .or_else(|| text.parse().map(Self::Condition).ok())
    }

    /// The same for all places where its statement may stand.
    pub fn unplaced(self) -> Self {
        match self {
            Self::Condition(name) => Self::Condition(StatementName { start: 0, ..name }),
            definition => definition,
        }
    }

    /// The predicate under the cursor, or else the statement's condition, or else its head. With
    /// it comes the place of the predicate's name.
    pub fn at(
        snapshot: &Snapshot,
        cursor: Cursor,
        level: Level,
    ) -> Option<(Self, Option<(StatementRef, Span)>)> {
        let program = &snapshot.program;
        let at = statement_at(program, cursor)?;
        if let Some(mention) = mention_at(program, cursor)
            && let Symbol::Predicate(predicate) = mention.symbol
        {
            return Some((Self::Definition(predicate), Some((at, mention.span))));
        }
        if snapshot.complete(level, |it| it.condition_kind(at)).is_some() {
            return Some((Self::Condition(StatementName::of(program, at)), None));
        }
        let head =
            program.statement(at).occurrences().into_iter().find(|it| it.role == Role::Head)?;
        Some((Self::Definition(head.predicate), Some((at, head.span))))
    }
}

/// Names a statement by its place and text, so that it can be found again after an edit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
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

    /// The nearest statement with the same text in its file.
    pub fn find(self, program: &Program) -> Option<StatementRef> {
        let file = program.files().find(|&file| file == self.file)?;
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
