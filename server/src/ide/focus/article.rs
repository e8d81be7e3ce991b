//! One entry of the specification, typeset.

use rustc_hash::FxHashMap;
use serde::Serialize;

use super::prose::{Prose, prose};
use super::typeset::{Line, Typeset, typeset};
use crate::completion::{Extent, Status};
use crate::ide::Settings;
use crate::ide::conditions::Condition;
use crate::ide::support::comments;
use crate::ide::support::meaning::{Meaning, Passage, passages};
use crate::ide::support::pen::Pen;
use crate::ide::support::words::sentences;
use crate::logic::{Level, Notation};
use crate::program::{Entry, Location, StatementRef};
use crate::syntax::Span;
use crate::syntax::ast::Predicate;
use crate::workspace::Snapshot;

/// Of a predicate with more rules or facts than these, only the first are typeset.
const FULL_RULES: usize = 200;
const FULL_FACTS: usize = 60;

pub struct Article {
    pub id: String,
    pub kind: Kind,
    pub title: String,
    pub status: Status,
    pub location: Location,
    pub comment: Option<String>,
    pub blocks: Vec<Block>,
    /// Notes that hold for the whole program.
    pub placeholders: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    Input,
    Definition,
    Constraint,
    Objective,
}

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum Block {
    Words { text: String },
    Formula { text: String, lines: Vec<Line> },
    Sentence(Prose),
    Note { text: String },
}

impl Article {
    /// For an article that stands alone.
    pub fn with_placeholders(mut self) -> Self {
        self.blocks.extend(self.placeholders.drain(..).map(|it| note(&it)));
        self
    }
}

/// Typesets articles, and numbers the predicates in them.
pub struct Press<'a> {
    pub snapshot: &'a Snapshot,
    pub level: Level,
    pen: Pen,
    width: usize,
    numbers: FxHashMap<Predicate, usize>,
}

impl<'a> Press<'a> {
    pub fn new(snapshot: &'a Snapshot, settings: Settings, width: usize) -> Self {
        let pen = Pen::new(&snapshot.program, settings.notation);
        Self { snapshot, level: settings.level, pen, width, numbers: FxHashMap::default() }
    }

    /// Any other notation is typeset.
    pub fn is_english(&self) -> bool {
        self.pen.notation == Notation::English
    }

    pub fn number(&mut self, predicate: Predicate) -> usize {
        number(&mut self.numbers, predicate)
    }

    /// In the order of their numbers.
    pub fn predicates(self) -> Vec<(Predicate, Option<Location>)> {
        let program = &self.snapshot.program;
        let mut all = Vec::from_iter(self.numbers);
        all.sort_unstable_by_key(|&(_, number)| number);
        let location = |it| Some(program.location(program.anchor(program.entry(it)?)?));
        all.into_iter().map(|(predicate, _)| (predicate, location(predicate))).collect()
    }

    /// With an `atom`, only the case that it belongs to.
    pub fn definition(
        &mut self,
        entry: &Entry,
        atom: Option<(StatementRef, Span)>,
    ) -> Option<Article> {
        let Self { snapshot, level, .. } = *self;
        let program = &snapshot.program;
        let is_long = entry.rules.len() > FULL_RULES || entry.fact_rows > FULL_FACTS;
        let extent = if is_long { Extent::Elided } else { Extent::Full };
        let case = atom.and_then(|atom| Meaning::of_atom(snapshot, entry, atom, level, extent));
        let meaning = case.unwrap_or_else(|| Meaning::of(snapshot, entry, level, extent));
        let first = meaning.statements().and_then(|own| own.first().copied());
        let comment = comments::about(program, entry, meaning.statements());

        let mut blocks = self.blocks(meaning.passages());
        blocks.extend(meaning.signature().map(|text| Block::Note { text }));
        blocks.extend(meaning.notes().into_iter().map(|it| note(it)));
        Some(Article {
            id: entry.predicate.to_string(),
            kind: if meaning.status() == Status::Input { Kind::Input } else { Kind::Definition },
            title: entry.predicate.to_string(),
            status: meaning.status(),
            location: program.location(first.or_else(|| program.anchor(entry))?),
            comment: (!comment.is_empty()).then_some(comment),
            blocks,
            placeholders: meaning.placeholders().into_iter().cloned().collect(),
        })
    }

    pub fn condition(&mut self, condition: &Condition) -> Article {
        let reading = &condition.reading;
        let mut blocks = self.blocks(passages(reading));
        blocks.extend(reading.notes.iter().map(|it| note(it)));
        Article {
            id: condition.id.clone(),
            kind: if condition.is_objective() { Kind::Objective } else { Kind::Constraint },
            title: condition.heading(self.snapshot),
            status: reading.status,
            location: condition.location,
            comment: condition.comment.clone(),
            blocks,
            placeholders: reading.placeholders.clone(),
        }
    }

    fn blocks(&mut self, passages: Vec<Passage>) -> Vec<Block> {
        let width = self.width;
        let block = |passage| match passage {
            Passage::Words(text) => Block::Words { text },
            Passage::Formula(sentence) if self.is_english() => {
                let numbered = &mut |it| number(&mut self.numbers, it);
                Block::Sentence(prose(sentence, &self.pen.wording, numbered))
            }
            Passage::Formula(sentence) => {
                let Typeset { text, lines } = typeset(sentence, width, &mut |it| self.number(it));
                Block::Formula { text, lines }
            }
        };
        passages.into_iter().map(block).collect()
    }
}

fn number(numbers: &mut FxHashMap<Predicate, usize>, predicate: Predicate) -> usize {
    let next = numbers.len();
    *numbers.entry(predicate).or_insert(next)
}

fn note(text: &str) -> Block {
    Block::Note { text: sentences([text]) }
}
