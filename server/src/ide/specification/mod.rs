//! The whole completion of a program.

mod text;

use std::sync::Arc;

pub use text::{render, render_within};

use super::Cancel;
use super::conditions::{self, Condition};
use crate::analysis::{Cycle, Tightness};
use crate::completion::{Extent, Reading};
use crate::doors::threads;
use crate::ide::support::meaning::Meaning;
use crate::ide::support::words::place;
use crate::logic::Level;
use crate::program::{Entry, Location, Program};
use crate::syntax::ast::{DirectiveKind, Head, Predicate, Rule};
use crate::workspace::Snapshot;

/// Definitions are computed as they are read, so that computing and printing share the threads.
pub struct Specification<'a> {
    pub snapshot: &'a Snapshot,
    pub tightness: Tightness,
    pub conditions: Vec<Condition>,
    pub cycles: Vec<Arc<Cycle>>,
    entries: Vec<(&'a Entry, Location)>,
    level: Level,
    cancel: Cancel,
}

pub struct Definition {
    pub predicate: Predicate,
    pub reading: Arc<Reading>,
}

impl<'a> Specification<'a> {
    pub fn of(snapshot: &'a Snapshot, level: Level, cancel: &Cancel) -> Self {
        let Snapshot { program, analysis, .. } = snapshot;
        Self {
            snapshot,
            tightness: analysis.tightness(program),
            conditions: conditions::all(snapshot, level, cancel),
            cycles: analysis.cycles(program),
            entries: in_order(program, program.entries()),
            level,
            cancel: cancel.clone(),
        }
    }

    /// Only the given predicates, with the bounds of their rules and their cycles.
    pub fn about(snapshot: &'a Snapshot, level: Level, entries: &[&'a Entry]) -> Self {
        let Snapshot { program, analysis, .. } = snapshot;
        let own = |entry: &&Entry| conditions::of_rules(snapshot, entry, level);
        let mut conditions: Vec<_> = entries.iter().flat_map(own).collect();
        conditions.sort_by(Condition::source_order);
        conditions.dedup_by(|a, b| a.id == b.id);
        let mut cycles = analysis.cycles(program);
        cycles.retain(|cycle| entries.iter().any(|it| cycle.predicates.contains(&it.predicate)));
        let (tightness, entries) =
            (analysis.tightness(program), in_order(program, entries.iter().copied()));
        Self { snapshot, tightness, conditions, cycles, entries, level, cancel: Cancel::default() }
    }

    /// What the program demands that no formula says.
    pub fn notes(&self) -> Vec<String> {
        let program = &self.snapshot.program;
        let is_edge = |rule: &Rule| matches!(&rule.head, Head::Directive(it) if it.kind == DirectiveKind::Edge);
        let first =
            program.statements().find(|(_, placed)| placed.statement.rules().iter().any(is_edge));
        Vec::from_iter(first.map(|(at, _)| {
            let place = place(self.snapshot, program.location(at));
            format!(
                "`#edge` at {place} also demands that its graph has no cycle, which no formula says"
            )
        }))
    }

    /// In source order, with the inputs last.
    pub fn entries(&self) -> impl Iterator<Item = &'a Entry> {
        self.entries.iter().map(|&(entry, _)| entry)
    }

    /// Reads the definitions, in that order.
    pub fn definitions<T: Send>(&self, read: impl Fn(Definition) -> T + Sync) -> Vec<T> {
        self.read_entries(|entry, _| {
            let reading = self.snapshot.definition(entry, self.level, Extent::Full);
            read(Definition { predicate: entry.predicate, reading })
        })
    }

    /// The same, by cases.
    fn meanings<T: Send>(&self, read: impl Fn(Predicate, Location, Meaning) -> T + Sync) -> Vec<T> {
        self.read_entries(|entry, location| {
            read(
                entry.predicate,
                location,
                Meaning::of(self.snapshot, entry, self.level, Extent::Full),
            )
        })
    }

    fn read_entries<T: Send>(&self, read: impl Fn(&Entry, Location) -> T + Sync) -> Vec<T> {
        let wanted = threads::map(&self.entries, 1, |&(entry, location)| {
            (!self.cancel.is_cancelled()).then(|| read(entry, location))
        });
        wanted.into_iter().flatten().collect()
    }
}

/// Each entry with the location of its first rule or else of its first use; the inputs come last.
pub fn in_order<'a>(
    program: &Program,
    entries: impl Iterator<Item = &'a Entry>,
) -> Vec<(&'a Entry, Location)> {
    let located =
        entries.filter_map(|entry| Some((entry, program.location(program.anchor(entry)?))));
    let mut all: Vec<_> = located.collect();
    all.sort_unstable_by_key(|&(entry, location)| (entry.is_input(), location, entry.predicate));
    all.dedup_by_key(|(entry, _)| entry.predicate);
    all
}
