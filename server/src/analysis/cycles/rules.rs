//! The rules of one component, and the edges that they give between its predicates.

use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::graph::{Arrow, Graph};
use super::summary::{Link, Summaries, Summary};
use crate::program::{Entry, PredicateId, Program, StatementRef};
use crate::syntax::ast::Predicate;

/// Everything is in an order that does not depend on the history of edits.
pub struct Rules<'a> {
    /// Sorted by predicate. The positions are the nodes of the component's graph.
    pub members: Vec<&'a Entry>,
    /// In the order in which the program is read.
    pub statements: Vec<(StatementRef, Arc<Summary>)>,
    pub has_error: bool,
    nodes: FxHashMap<Predicate, usize>,
}

#[derive(Clone, Copy)]
pub struct Edge<'a> {
    pub at: StatementRef,
    pub summary: &'a Summary,
    pub link: &'a Link,
}

impl<'a> Rules<'a> {
    pub fn new(program: &'a Program, members: &[u32], summaries: &Summaries) -> Self {
        let members = members.iter().filter_map(|&id| program.entry_by_id(PredicateId(id)));
        let members =
            members.sorted_by_cached_key(|it| (initials(it.predicate), it.predicate)).collect_vec();
        let nodes: FxHashMap<_, _> = members.iter().map(|it| it.predicate).zip(0..).collect();
        let rank = |at| {
            let (file, position) = program.order(at);
            u64::from(file.0) << 32 | position as u64
        };
        let statements = members.iter().flat_map(|it| &it.rules).map(|&at| (rank(at), at));
        let statements = statements.sorted_unstable_by_key(|&(rank, _)| rank).dedup();
        let mut has_error = false;
        let summarize = |(_, at)| {
            let statement = program.statement(at);
            has_error |= statement.error.is_some();
            let summary = summaries.of(statement);
            summary.complete(statement, |link| {
                nodes.contains_key(&summary.heads[link.head]) && nodes.contains_key(&link.to)
            });
            (at, summary)
        };
        Self { statements: statements.map(summarize).collect(), members, has_error, nodes }
    }

    pub fn node(&self, predicate: Predicate) -> Option<usize> {
        self.nodes.get(&predicate).copied()
    }

    /// The arrows are in the order of the text.
    pub fn graph(&self) -> Graph<Edge<'_>> {
        let mut arrows = Vec::with_capacity(self.statements.len());
        for &(at, ref summary) in &self.statements {
            let first = arrows.len();
            arrows.extend(summary.links.iter().filter_map(|link| {
                let (to, from) = (self.node(link.to)?, self.node(summary.heads[link.head])?);
                Some(Arrow { from, to, label: Edge { at, summary, link } })
            }));
            arrows[first..].sort_by_key(|arrow| arrow.label.link.span);
        }
        Graph { nodes: self.members.len(), arrows }
    }
}

/// The start of a name as a number that sorts like the name, and is much quicker to compare.
fn initials(predicate: Predicate) -> u128 {
    let mut bytes = [0; 16];
    bytes.iter_mut().zip(predicate.name.bytes()).for_each(|(slot, byte)| *slot = byte);
    u128::from_be_bytes(bytes)
}
