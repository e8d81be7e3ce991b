//! One version of a program, with the results that were computed for it.

use std::path::Path;
use std::sync::Arc;

use dashmap::DashMap;
use rustc_hash::FxBuildHasher;

use super::files::File;
use super::layout::Layout;
use super::plan::{Plan, Setting};
use crate::analysis::Analysis;
use crate::completion::{Case, Cases, Completer, Extent, Reading};
use crate::logic::Level;
use crate::program::{Delta, Entry, FileId, Member, Program, StatementRef};
use crate::syntax::ast::Predicate;
use crate::syntax::{Change, Name, SourceFile, Span, parse_term};

/// A definition does not wait for a walk round a cycle of more predicates.
const SMALL_CYCLE: usize = 500;

/// It never changes while it is shared, so any thread may read it for as long as it likes.
#[derive(Clone)]
pub struct Snapshot {
    pub program: Program,
    pub analysis: Analysis,
    pub layout: Layout,
    pub setting: Arc<Setting>,
    /// Later versions share it, until the meaning of a constant changes.
    definitions: Arc<DashMap<Predicate, Vec<Cached>, FxBuildHasher>>,
}

struct Cached {
    form: (Level, Extent),
    fingerprint: u64,
    reading: Arc<Reading>,
}

impl Snapshot {
    pub(super) fn new(Plan { setting, layout, members }: Plan) -> Self {
        let given = setting.constants.iter();
        let given = given.filter_map(|(name, value)| Some((Name::from(name), parse_term(value)?)));
        let program = Program::new(members, given.collect());
        let (analysis, definitions) = Default::default();
        Self { program, analysis, layout, setting: Arc::new(setting), definitions }
    }

    /// Whether the plan would give this program with this text.
    pub(super) fn follows(&self, plan: &Plan) -> bool {
        let is_same = |(file, member): (FileId, &Member)| {
            std::ptr::eq(self.program.source(file), &*member.source)
        };
        *self.setting == plan.setting
            && self.layout.files.len() == plan.members.len()
            && self.program.files().zip(&plan.members).all(is_same)
            && self.layout.targets == plan.layout.targets
            && self.layout.directory == plan.layout.directory
            && self.layout.failures == plan.layout.failures
    }

    /// Moves to the next version of a file. The change must leave its `#include`s alone.
    pub(super) fn apply(&mut self, file: FileId, source: Arc<SourceFile>, change: &Change) {
        let delta = self.program.apply(file, source, change);
        self.analysis.update(&delta);
        self.forget_definitions(&delta);
    }

    fn forget_definitions(&mut self, delta: &Delta) {
        if delta.context {
            self.definitions = Arc::default();
        }
        for (_, statement) in &delta.removed {
            statement.for_each_occurrence(&mut |occurrence| {
                if self.program.entry(occurrence.predicate).is_none_or(Entry::is_input) {
                    self.definitions.remove(&occurrence.predicate);
                }
            });
        }
    }

    pub fn file(&self, file: FileId) -> &File {
        &self.layout.files[file.0 as usize]
    }

    /// Where clingo finds all that the program includes. `None` if it is not on disk.
    pub fn solving_directory(&self) -> Option<&Path> {
        self.layout.directory.as_deref().or(self.setting.search.first.as_deref())
    }

    /// Whether some file of the program could not be read.
    pub fn lacks_a_file(&self) -> bool {
        let is_oversized = |file| self.program.source(file).is_oversized();
        !self.layout.failures.is_empty() || self.program.files().any(is_oversized)
    }

    pub fn complete<T>(&self, level: Level, ask: impl FnOnce(Completer) -> T) -> T {
        let program = &self.program;
        let same_cycle = |one, other| self.analysis.same_cycle(program, one, other);
        ask(Completer { program, level, is_whole: !self.lacks_a_file(), same_cycle: &same_cycle })
    }

    /// The completed definition of a predicate.
    pub fn definition(&self, entry: &Entry, level: Level, extent: Extent) -> Arc<Reading> {
        let mut reading = self.complete(level, |it| self.cached_definition(it, entry, extent));
        let cycle = self.analysis.cycle_size(&self.program, entry.predicate);
        if (1..=SMALL_CYCLE).contains(&cycle) && self.program.is_unstarted(entry) {
            let note = "its rules cannot start: this holds unless another file gives facts for it";
            Arc::make_mut(&mut reading).notes.push(note.into());
        }
        reading
    }

    /// The definition of one pattern, such as `holds(on(X, Y), T)`: that of the atom in statement
    /// `at` whose name has `span`. `None` if the pattern is no narrower than the predicate.
    pub fn case_at(
        &self,
        entry: &Entry,
        at: StatementRef,
        span: Span,
        level: Level,
        extent: Extent,
    ) -> Option<Case> {
        self.complete(level, |it| it.case_at(entry, at, span, extent))
    }

    /// The definition of a predicate that is many predicates in one, split by pattern.
    pub fn cases(&self, entry: &Entry, level: Level, extent: Extent) -> Option<Cases> {
        self.complete(level, |it| it.cases(entry, extent))
    }

    fn cached_definition(
        &self,
        completer: Completer,
        entry: &Entry,
        extent: Extent,
    ) -> Arc<Reading> {
        let compute = || Arc::new(completer.definition(entry, extent));
        let Some(fingerprint) = completer.fingerprint(entry, extent) else { return compute() };
        let form = (completer.level, extent);
        if let Some(known) = self.definitions.get(&entry.predicate)
            && let Some(hit) =
                known.iter().find(|it| (it.form, it.fingerprint) == (form, fingerprint))
        {
            return Arc::clone(&hit.reading);
        }
        let reading = compute();
        let mut known = self.definitions.entry(entry.predicate).or_default();
        known.retain(|cached| cached.form != form);
        known.push(Cached { form, fingerprint, reading: Arc::clone(&reading) });
        reading
    }
}
