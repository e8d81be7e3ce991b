//! Which `#program` part a statement belongs to.

use std::borrow::Cow;

use itertools::Itertools;

use super::{FileId, Location, Program, StatementRef};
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
        self.heading_before(at.file, self.order(at).1)
    }

    /// The part that a place between statements is in, as a comment is.
    pub fn part_at(&self, Location { file, span }: Location) -> Option<&Part> {
        let before =
            self.source(file).statements().partition_point(|it| it.span().end <= span.start);
        self.heading_before(file, before).map(|(_, part)| part)
    }

    /// The heading that holds after so many statements of a file.
    fn heading_before(&self, file: FileId, position: usize) -> Option<(StatementRef, &Part)> {
        if self.parts.is_empty() {
            return None;
        }
        let included = self.files.iter().filter_map(|member| member.included_by);
        let switches = self.parts.iter().copied().chain(included);
        let earlier =
            switches.filter(|&other| other.file == file && self.order(other).1 < position);
        let Some(switch) = earlier.max_by_key(|&other| self.order(other)) else {
            return self.part_heading(self.files[file.0 as usize].included_by?);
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
        predicate.name == "query"
            && predicate.arity == 1
            && !predicate.negated
            && self.has_incmode()
    }

    /// The `#include` statements, in no particular order.
    pub fn includes(&self) -> &[StatementRef] {
        &self.includes
    }

    pub(super) fn has_incmode(&self) -> bool {
        self.includes.iter().any(|&at| matches!(self.statement(at).kind, StatementKind::Include(include) if include.built_in))
    }

    /// The statements in `base`, and the others. The facts of an instance are spared from being
    /// looked at one by one.
    pub fn split_by_part<'a>(
        &self,
        statements: &'a [StatementRef],
    ) -> (Cow<'a, [StatementRef]>, Vec<StatementRef>) {
        if self.parts.is_empty() {
            return (Cow::Borrowed(statements), Vec::new());
        }
        let switches = self.parts.iter().chain(&self.includes).map(|&at| self.order(at));
        let switches = switches.sorted_unstable().collect_vec();
        let stretch = |at: StatementRef| {
            (at.file, switches.partition_point(|&switch| switch < self.order(at)))
        };
        let (mut base, mut others) = (Vec::new(), Vec::new());
        for run in statements.chunk_by(|&one, &other| stretch(one) == stretch(other)) {
            if self.part_of(run[0]).is_none() { &mut base } else { &mut others }.extend(run);
        }
        (Cow::Owned(base), others)
    }
}
