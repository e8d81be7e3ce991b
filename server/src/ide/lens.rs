//! A line with the formula above each predicate's first rule and above each constraint.

use std::fmt;

use rustc_hash::FxHashSet;

use super::conditions::{self, StatementName, one_line};
use super::{Cancel, Settings};
use crate::completion::{Extent, Reading, Status};
use crate::ide::support::words::shortened;
use crate::program::FileId;
use crate::syntax::ast::Predicate;
use crate::syntax::{Role, Span};
use crate::workspace::Snapshot;

const TITLE_CHARACTERS: usize = 160;

/// The lenses that each document last had.
#[derive(Default)]
pub struct Memory {}

/// A lens without its formula, which is computed only for those in view.
#[derive(Clone, Copy, Debug)]
pub struct Lens {
    pub span: Span,
    pub topic: Topic,
}

/// As text it is the id of an entry of the specification.
#[derive(Clone, Copy, Debug)]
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
        text.parse().map(Self::Definition).ok().or_else(|| text.parse().map(Self::Condition).ok())
    }
}

pub fn lenses(snapshot: &Snapshot, file: FileId, settings: Settings, cancel: &Cancel) -> Vec<Lens> {
    let program = &snapshot.program;
    let (mut found, mut seen) = (Vec::new(), FxHashSet::default());
    for (at, placed) in cancel.guard(program.statements_of(file)).take_while(|_| settings.lenses) {
        let span = Span { start: placed.start, end: placed.start };
        placed.statement.for_each_occurrence(&mut |it| {
            if it.role == Role::Head && seen.insert(it.predicate) {
                found.push(Lens { span, topic: Topic::Definition(it.predicate) });
            }
        });
        if snapshot.complete(settings.level, |it| it.condition_kind(at)).is_some() {
            found.push(Lens { span, topic: Topic::Condition(StatementName::of(program, at)) });
        }
    }
    found
}

/// `None` if an edit has removed the topic.
pub fn title(
    snapshot: &Snapshot,
    file: FileId,
    topic: Topic,
    settings: Settings,
) -> Option<String> {
    let program = &snapshot.program;
    Some(match topic {
        Topic::Definition(predicate) => {
            let entry = program.entry(predicate)?;
            let reading = snapshot.definition(entry, settings.level, Extent::Elided);
            let line = line(&reading, settings);
            if reading.claims.is_empty() {
                format!("{line}no condition on {predicate}")
            } else {
                line
            }
        }
        Topic::Condition(name) => {
            let at = name.find(program, file)?;
            line(&conditions::of_statement(snapshot, at, settings.level)?.reading, settings)
        }
    })
}

fn line(reading: &Reading, settings: Settings) -> String {
    let mark = if reading.status == Status::Partial { "partial: " } else { "" };
    format!("{mark}{}", shortened(one_line(reading, settings), TITLE_CHARACTERS))
}
