//! Indexes the statements of one or more files by predicate, and keeps the index current under
//! edits at the cost of the statements that changed.

mod choices;
mod constants;
mod definitions;
mod entry;
#[cfg(test)]
mod fixture;
mod index;
mod open;
mod parts;
mod scripts;
mod signatures;
mod steps;
#[cfg(test)]
mod tests;
mod uses;

use std::sync::{Arc, Mutex};

use dashmap::DashMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

pub use constants::Placeholder;
pub use entry::{Edge, Entry};
pub use index::Delta;
pub use steps::{LateRead, Stage};

use crate::syntax::ast::{Predicate, SignatureKind, Statement, StatementKind, Term};
use crate::syntax::{Name, Placed, SourceFile, Span, StatementId};

/// The position of a file in its program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct FileId(pub u32);

/// A dense number for a predicate, free for reuse once no statement mentions it. It depends on the
/// history of edits, so nothing that users see may be ordered by it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct PredicateId(pub u32);

/// A statement of a program. Edits elsewhere do not change it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct StatementRef {
    pub file: FileId,
    pub id: StatementId,
}

/// A span in a file. Locations are ordered as the program is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Location {
    pub file: FileId,
    pub span: Span,
}

/// A file of a program.
#[derive(Clone, Debug)]
pub struct Member {
    pub source: Arc<SourceFile>,
    /// The `#include` that brought the file in. It is in an earlier file.
    pub included_by: Option<StatementRef>,
}

#[derive(Clone, Debug, Default)]
pub struct Program {
    files: Vec<Member>,
    ids: FxHashMap<Predicate, PredicateId>,
    entries: Vec<Option<Arc<Entry>>>,
    free_ids: Vec<PredicateId>,
    constants: constants::Constants,
    /// The `#program` statements.
    parts: Vec<StatementRef>,
    /// The `#include` statements.
    includes: Vec<StatementRef>,
    scripts: Vec<StatementRef>,
    /// The statements with a syntax error.
    faulty: FxHashSet<StatementRef>,
    findings: Arc<Findings>,
}

/// Answers about one version of a program, each computed when it is first asked for.
#[derive(Debug, Default)]
struct Findings {
    signatures: signatures::Signatures,
    unstarted: Mutex<FxHashMap<PredicateId, bool>>,
    sources: steps::Sources,
    chosen: DashMap<Predicate, bool, FxBuildHasher>,
}

impl Program {
    /// `given` holds the values of constants that are set from outside, as with clingo's `-c`.
    pub fn new(files: Vec<Member>, given: Vec<(Name, Term)>) -> Self {
        let mut program =
            Self { files, constants: constants::Constants::new(given), ..Self::default() };
        program.index_all();
        program.settle_tests();
        program
    }

    pub fn files(&self) -> impl Iterator<Item = FileId> + use<> {
        (0..self.files.len() as u32).map(FileId)
    }

    pub fn source(&self, file: FileId) -> &SourceFile {
        &self.files[file.0 as usize].source
    }

    pub fn shared_source(&self, file: FileId) -> &Arc<SourceFile> {
        &self.files[file.0 as usize].source
    }

    /// The statements of a file, in order.
    pub fn statements_of(&self, file: FileId) -> impl Iterator<Item = (StatementRef, &Placed)> {
        let statements = self.source(file).statements().iter();
        statements.map(move |placed| (StatementRef { file, id: placed.id }, placed))
    }

    pub fn statement_count(&self) -> usize {
        self.files.iter().map(|member| member.source.statements().len()).sum()
    }

    /// All statements, in order.
    pub fn statements(&self) -> impl Iterator<Item = (StatementRef, &Placed)> {
        self.files().flat_map(|file| self.statements_of(file))
    }

    pub fn placed(&self, at: StatementRef) -> &Placed {
        self.source(at.file).statement(at.id)
    }

    pub fn statement(&self, at: StatementRef) -> &Statement {
        &self.placed(at).statement
    }

    /// A key that sorts statements in the order in which the program is read.
    pub fn order(&self, at: StatementRef) -> (FileId, usize) {
        (at.file, self.source(at.file).position(at.id))
    }

    pub fn in_order(
        &self,
        statements: impl IntoIterator<Item = StatementRef>,
    ) -> Vec<StatementRef> {
        let mut sorted: Vec<_> = statements.into_iter().collect();
        sorted.sort_unstable_by_key(|&at| self.order(at));
        sorted
    }

    /// The first so many of some statements, in order.
    pub fn earliest(&self, statements: &[StatementRef], count: usize) -> Vec<StatementRef> {
        let mut kept: Vec<StatementRef> = Vec::new();
        // Lists are nearly in order, so most statements fail this one test.
        let mut limit = (FileId(u32::MAX), 0);
        for &at in statements {
            let order = self.order(at);
            if order < limit {
                kept.insert(kept.partition_point(|&other| self.order(other) < order), at);
                limit = kept.get(count).map_or(limit, |&extra| self.order(extra));
                kept.truncate(count);
            }
        }
        kept
    }

    /// The location of a whole statement.
    pub fn location(&self, at: StatementRef) -> Location {
        Location { file: at.file, span: self.placed(at).span() }
    }

    /// The location of a span inside a statement.
    pub fn locate(&self, at: StatementRef, span: Span) -> Location {
        Location { file: at.file, span: span.shifted(self.placed(at).start) }
    }

    pub fn id(&self, predicate: Predicate) -> Option<PredicateId> {
        self.ids.get(&predicate).copied()
    }

    /// An upper bound on the numbers of predicates, for tables indexed by them.
    pub fn id_limit(&self) -> usize {
        self.entries.len()
    }

    pub fn entry_by_id(&self, id: PredicateId) -> Option<&Entry> {
        self.entries.get(id.0 as usize)?.as_deref()
    }

    pub fn entry(&self, predicate: Predicate) -> Option<&Entry> {
        self.entry_by_id(self.id(predicate)?)
    }

    /// Every predicate that occurs, in no particular order.
    pub fn entries(&self) -> impl Iterator<Item = &Entry> {
        self.entries.iter().filter_map(Option::as_deref)
    }

    /// The predicate's first fact or rule.
    pub fn first_definition(&self, entry: &Entry) -> Option<StatementRef> {
        entry.definitions().min_by_key(|&at| self.order(at))
    }

    /// The predicate's first fact or rule, or else its first use.
    pub fn anchor(&self, entry: &Entry) -> Option<StatementRef> {
        let first_use = || entry.uses.iter().copied().min_by_key(|&at| self.order(at));
        self.first_definition(entry).or_else(first_use)
    }

    /// The predicate's first `#defined`.
    pub fn defined_directive(&self, entry: &Entry) -> Option<StatementRef> {
        let is_defined = |&at: &StatementRef| {
            matches!(self.statement(at).kind, StatementKind::Signature(SignatureKind::Defined, ..))
        };
        let uses = entry.is_declared().then_some(&entry.uses)?;
        uses.iter().copied().filter(is_defined).min_by_key(|&at| self.order(at))
    }

    /// The statements with a syntax error, in no particular order.
    pub fn faulty(&self) -> impl Iterator<Item = StatementRef> {
        self.faulty.iter().copied()
    }
}
