//! A line with the formula above the first rule of each predicate or case, and above each constraint.

mod memory;
mod subject;

use std::fmt::Display;

use rustc_hash::FxHashSet;

pub use memory::Memory;
pub use subject::Subject;

use super::conditions;
use super::support::headline::{headline, is_fact};
use super::support::meaning::Meaning;
use super::support::pen::Pen;
use super::support::topic::{StatementName, Topic};
use super::{Cancel, Settings};
use crate::completion::{Case, Extent, Reading, Status};
use crate::program::{Entry, FileId, StatementRef};
use crate::syntax::Span;
use crate::workspace::Snapshot;

/// An editor cuts a lens off at the edge of its window.
const TITLE_CHARACTERS: usize = 90;

/// A lens without its formula, which is computed only for those in view.
#[derive(Clone, Copy, Debug)]
pub struct Lens {
    pub span: Span,
    pub subject: Subject,
    /// Whether another stands before it on its line.
    pub follows: bool,
}

/// Editors put a `|` between the lenses of a line, which alone would read as "or".
pub const FOLLOWING: &str = "and also: ";

/// The lenses of one document.
pub struct Lenses<'a> {
    pub snapshot: &'a Snapshot,
    pub file: FileId,
    pub settings: Settings,
    pub memory: &'a Memory,
    /// What the memory knows the document by.
    pub name: &'a str,
}

impl Lenses<'_> {
    /// A statement that is being typed keeps the lenses that it had, so that no line jumps.
    pub fn all(&self, cancel: &Cancel) -> Vec<Lens> {
        let program = &self.snapshot.program;
        let length = program.source(self.file).text().len_bytes() as u32;
        let earlier = self.memory.places(self.name);
        let (mut found, mut seen) = (Vec::new(), FxHashSet::default());
        let mut last_line = None;
        let statements = program.statements_of(self.file).take_while(|_| self.settings.lenses);
        for (at, placed) in cancel.guard(statements) {
            let subjects = match &earlier {
                Some(earlier) if placed.statement.error.is_some() => {
                    earlier.subjects_of(program.source(self.file), placed.start)
                }
                _ => self.subjects(at),
            };
            let span = Span { start: placed.start, end: placed.start };
            let new = subjects.into_iter().filter(|&subject| seen.insert(subject));
            for subject in new {
                let line = Some(program.source(self.file).line_of(span.start));
                found.push(Lens { span, subject, follows: line == last_line });
                last_line = line;
            }
        }
        if !cancel.is_cancelled() {
            self.memory.set_places(
                self.name,
                length,
                found.iter().map(|it| (it.span.start, it.subject)),
            );
        }
        found
    }

    /// A fact has none: it would only say the same again.
    fn subjects(&self, at: StatementRef) -> Vec<Subject> {
        let program = &self.snapshot.program;
        if is_fact(program.statement(at)) {
            return Vec::new();
        }
        let kind = self.snapshot.complete(self.settings.level, |it| it.condition_kind(at));
        let topic = kind.map(|_| Topic::Condition(StatementName::of(program, at)));
        let heads = Subject::of_heads(program, at).into_iter().map(|(subject, _)| subject);
        heads.chain(topic.map(|topic| Subject { topic, pattern: None })).collect()
    }

    /// While its statement or one of its rules is being typed, a lens keeps its last good title.
    /// `None` if an edit has removed the subject.
    pub fn title(&self, subject: Subject) -> Option<String> {
        let program = &self.snapshot.program;
        let mut faulty = program.faulty().peekable();
        let is_typed = match subject.topic {
            Topic::Definition(predicate) => match program.entry(predicate) {
                Some(entry) if !entry.is_input() => faulty.any(|at| entry.rules.contains(&at)),
                _ => faulty.peek().is_some(),
            },
            Topic::Condition(name) => match name.find(program) {
                Some(at) => program.statement(at).error.is_some(),
                None => faulty.peek().is_some(),
            },
        };
        if is_typed {
            let known =
                self.memory.title(self.name, subject).or_else(|| self.present_title(subject));
            // It was out of view when it last had a formula, and still keeps its line.
            return Some(known.unwrap_or_else(|| "…".into()));
        }
        self.present_title(subject)
            .inspect(|title| self.memory.set_title(self.name, subject, title))
    }

    fn present_title(&self, subject: Subject) -> Option<String> {
        let Self { snapshot, settings: Settings { level, .. }, .. } = *self;
        let program = &snapshot.program;
        Some(match subject.topic {
            Topic::Definition(predicate) => {
                let entry = program.entry(predicate)?;
                match self.case(entry, subject) {
                    Some(case) => self.line(&case.reading, &case.pattern),
                    None => {
                        self.line(&snapshot.definition(entry, level, Extent::Elided), predicate)
                    }
                }
            }
            Topic::Condition(name) => {
                let condition = conditions::of_statement(snapshot, name.find(program)?, level)?;
                self.line(&condition.reading, "the answer sets")
            }
        })
    }

    /// That of the first head with the subject's pattern.
    fn case(&self, entry: &Entry, subject: Subject) -> Option<Case> {
        subject.pattern?;
        let program = &self.snapshot.program;
        let own = program.in_order(entry.rules.iter().copied().filter(|at| at.file == self.file));
        let (at, span) = own.into_iter().find_map(|at| {
            let mut heads = Subject::of_heads(program, at).into_iter();
            Some((at, heads.find(|(other, _)| *other == subject)?.1))
        })?;
        match Meaning::of_atom(
            self.snapshot,
            entry,
            (at, span),
            self.settings.level,
            Extent::Elided,
        )? {
            Meaning::Case(case) => Some(case),
            _ => None,
        }
    }

    fn line(&self, reading: &Reading, what: impl Display) -> String {
        let mark = if reading.status == Status::Partial { "partial: " } else { "" };
        let program = &self.snapshot.program;
        let pen = Pen::new(program, self.settings.notation);
        let line = headline(program, reading, &pen, TITLE_CHARACTERS - mark.len());
        format!("{mark}{}", line.unwrap_or_else(|| format!("no condition on {what}")))
    }
}
