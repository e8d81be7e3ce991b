//! The rules of one component, and the edges that they give between its predicates.

use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::graph::{Arrow, Graph};
use super::proof::{Edge, Summaries, Summary};
use crate::doors::threads;
use crate::program::{Entry, PredicateId, Program, StatementRef};
use crate::syntax::ast::{Predicate, Statement};

/// So many rules are worth handing to another thread.
const PARALLEL_RULES: usize = 4_096;

/// Everything is in an order that does not depend on the history of edits.
pub struct Rules<'a> {
    /// Sorted by predicate. The positions are the nodes of the component's graph.
    pub members: Vec<&'a Entry>,
    pub predicates: Vec<Predicate>,
    pub text: Text,
    nodes: FxHashMap<Key, u32>,
}

/// Statements in the order in which the program is read.
#[derive(Default)]
pub struct Text {
    pub statements: Vec<(StatementRef, Arc<Summary>)>,
    pub has_error: bool,
    /// Whether a proof can learn anything from some link between members.
    pub is_telling: bool,
    /// For each head atom of the statements, its node if it is a member.
    pub heads: Vec<Option<u32>>,
    /// The links between members.
    pub inner: Vec<Inner>,
}

/// A link with its ends looked up. In a large component, that is most of the work of a verdict.
pub struct Inner {
    statement: u32,
    link: u32,
    /// An index into the heads of all statements.
    pub head: u32,
    from: u32,
    pub to: u32,
    pub is_necessary: bool,
}

/// Stands for a predicate, and is hashed without a look at its name.
type Key = (usize, u32, bool);

fn key(predicate: Predicate) -> Key {
    (predicate.name.as_char_ptr().addr(), predicate.arity, predicate.negated)
}

impl<'a> Rules<'a> {
    pub fn new(program: &'a Program, ids: &[u32], summaries: &Summaries) -> Self {
        let entries = || ids.iter().filter_map(|&id| program.entry_by_id(PredicateId(id)));
        let sort_members = || {
            let members =
                entries().sorted_by_cached_key(|it| (initials(it.predicate), it.predicate));
            let members = members.collect_vec();
            let predicates = members.iter().map(|entry| entry.predicate).collect_vec();
            let nodes: FxHashMap<_, _> = predicates.iter().copied().map(key).zip(0..).collect();
            (members, predicates, nodes)
        };
        let sort_statements = || {
            let rank = |at| {
                let (file, position) = program.order(at);
                u64::from(file.0) << 32 | position as u64
            };
            let statements = entries().flat_map(|it| &it.rules).map(|&at| (rank(at), at));
            statements.sorted_unstable_by_key(|&(rank, _)| rank).dedup().collect_vec()
        };
        let ((members, predicates, nodes), statements) =
            both(ids.len(), sort_members, sort_statements);
        let text = Text::read(program, &statements, &nodes, summaries);
        Self { members, predicates, text, nodes }
    }

    pub fn is_member(&self, predicate: Predicate) -> bool {
        self.nodes.contains_key(&key(predicate))
    }

    /// The arrows are in the order of the text.
    pub fn graph(&self) -> Graph<Edge<'_>> {
        let arrow = |inner: &Inner| {
            let (at, summary) = &self.text.statements[inner.statement as usize];
            let label = Edge { at: *at, summary, link: &summary.links[inner.link as usize] };
            Arrow { from: inner.from as usize, to: inner.to as usize, label }
        };
        Graph { nodes: self.members.len(), arrows: self.text.inner.iter().map(arrow).collect() }
    }
}

impl Text {
    fn read(
        program: &Program,
        statements: &[(u64, StatementRef)],
        nodes: &FxHashMap<Key, u32>,
        summaries: &Summaries,
    ) -> Self {
        if statements.len() > PARALLEL_RULES {
            let (front, back) = statements.split_at(statements.len() / 2);
            let read = |half| Self::read(program, half, nodes, summaries);
            let (front, back) = threads::join(|| read(front), || read(back));
            return front.followed_by(back);
        }
        // Apart, the loops let the processor fetch several statements from memory at once.
        let statements =
            statements.iter().map(|&(_, at)| (at, program.statement(at))).collect_vec();
        let has_error = statements.iter().any(|(_, statement)| statement.error.is_some());
        let summaries = statements.iter().map(|&(at, it)| (at, summaries.of(it))).collect();
        let mut text = Self { statements: summaries, has_error, ..Self::default() };
        for (index, (_, statement)) in statements.into_iter().enumerate() {
            text.link(index, statement, |predicate| nodes.get(&key(predicate)).copied());
        }
        text
    }

    fn link(
        &mut self,
        index: usize,
        statement: &Statement,
        node: impl Fn(Predicate) -> Option<u32>,
    ) {
        let (_, summary) = &self.statements[index];
        let (first_head, first_link) = (self.heads.len(), self.inner.len());
        self.heads.extend(summary.heads.iter().map(|&head| node(head)));
        self.inner.extend(summary.links.iter().zip(0..).filter_map(|(link, position)| {
            let head = first_head + link.head;
            Some(Inner {
                to: node(link.to)?,
                from: self.heads[head]?,
                statement: index as u32,
                link: position,
                head: head as u32,
                is_necessary: link.is_necessary,
            })
        }));
        let own = &mut self.inner[first_link..];
        summary.complete(statement, own.iter().map(|inner| inner.link as usize));
        self.is_telling |= own.iter().any(|it| summary.links[it.link as usize].is_telling());
        own.sort_by_key(|inner| summary.links[inner.link as usize].span);
    }

    fn followed_by(mut self, rest: Self) -> Self {
        let (statements, heads) = (self.statements.len() as u32, self.heads.len() as u32);
        let shift =
            |it: Inner| Inner { statement: it.statement + statements, head: it.head + heads, ..it };
        self.inner.extend(rest.inner.into_iter().map(shift));
        self.statements.extend(rest.statements);
        self.heads.extend(rest.heads);
        self.has_error |= rest.has_error;
        self.is_telling |= rest.is_telling;
        self
    }
}

/// Runs two jobs on a component of the given size, side by side if it is large.
pub fn both<A: Send, B: Send>(
    size: usize,
    one: impl FnOnce() -> A + Send,
    other: impl FnOnce() -> B + Send,
) -> (A, B) {
    if size > PARALLEL_RULES { threads::join(one, other) } else { (one(), other()) }
}

/// The start of a name as a number that sorts like the name, and is much quicker to compare.
fn initials(predicate: Predicate) -> u128 {
    let mut bytes = [0; 16];
    bytes.iter_mut().zip(predicate.name.bytes()).for_each(|(slot, byte)| *slot = byte);
    u128::from_be_bytes(bytes)
}
