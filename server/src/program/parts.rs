//! Which `#program` part a statement belongs to.

use itertools::Itertools;

use super::{Program, StatementRef};
use crate::syntax::ast::{Part, Predicate, StatementKind};

impl Program {
    /// The part of a statement, unless that is `base`.
    ///
    /// As in clingo, an included file starts in the part of its `#include`, and `base` resumes
    /// after it.
    pub fn part_of(&self, at: StatementRef) -> Option<&Part> {
        self.part_heading(at).map(|(_, part)| part)
    }

    /// The same, with the `#program` statement that opens the part.
    pub fn part_heading(&self, at: StatementRef) -> Option<(StatementRef, &Part)> {
        if self.parts.is_empty() {
            return None;
        }
        let included = self.files.iter().filter_map(|member| member.included_by);
        let switches = self.parts.iter().copied().chain(included);
        let earlier =
            switches.filter(|&other| other.file == at.file && self.order(other) < self.order(at));
        let Some(switch) = earlier.max_by_key(|&other| self.order(other)) else {
            return self.part_heading(self.files[at.file.0 as usize].included_by?);
        };
        match &self.statement(switch).kind {
            StatementKind::Part(part) if part.name != "base" || !part.parameters.is_empty() => {
                Some((switch, part))
            }
            _ => None,
        }
    }

    /// Whether this is the `query/1` that `#include <incmode>` declares external.
    pub fn is_incremental_query(&self, predicate: Predicate) -> bool {
        let is_incmode = |&at: &StatementRef| matches!(self.statement(at).kind, StatementKind::Include(include) if include.built_in);
        predicate.name == "query"
            && predicate.arity == 1
            && !predicate.negated
            && self.includes.iter().any(is_incmode)
    }

    /// Some of the statements, in order, with at least one from each of their parts. None if the
    /// program has no parts. It spares the facts of an instance from being looked at one by one.
    pub fn one_per_part(&self, statements: &[StatementRef]) -> Vec<StatementRef> {
        if self.parts.is_empty() {
            return Vec::new();
        }
        let switches = self.parts.iter().chain(&self.includes).map(|&at| self.order(at));
        let switches = switches.sorted_unstable().collect_vec();
        let stretch = |at| (at, switches.partition_point(|&switch| switch < self.order(at)));
        let stretches = statements.iter().copied().map(stretch);
        let samples = stretches.dedup_by(|a, b| (a.0.file, a.1) == (b.0.file, b.1));
        self.in_order(samples.map(|(at, _)| at))
    }
}
