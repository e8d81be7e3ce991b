use super::{PredicateId, StatementRef};
use crate::syntax::Role;
use crate::syntax::ast::{Atom, Predicate, TermKind};

/// All that a program says about one predicate. The lists are in no particular order, and a
/// statement stands in each at most once.
#[derive(Clone, Debug)]
pub struct Entry {
    pub id: PredicateId,
    pub predicate: Predicate,
    /// The statements of kind `Fact` that have no error.
    pub facts: Vec<StatementRef>,
    /// The other statements with the predicate in the role `Head`, faulty ones too.
    pub rules: Vec<StatementRef>,
    /// The statements with the predicate in any other role.
    pub uses: Vec<StatementRef>,
    /// Sorted by target and role.
    pub edges: Vec<Edge>,
    /// How many rows the facts have: `p(1;2).` has two.
    pub fact_rows: usize,
    /// For each argument, how many of those rows hold something other than an integer there.
    symbolic_rows: Vec<usize>,
    /// How many `#defined` statements name the predicate.
    pub(super) declarations: usize,
}

/// An edge of the dependency graph, from the predicate of its entry.
#[derive(Clone, Copy, Debug)]
pub struct Edge {
    pub target: PredicateId,
    pub role: Role,
    /// How many occurrences give this edge.
    count: u32,
}

impl Entry {
    pub(super) fn new(id: PredicateId, predicate: Predicate) -> Self {
        let (facts, rules, uses) = Default::default();
        Self {
            id,
            predicate,
            facts,
            rules,
            uses,
            edges: Vec::new(),
            fact_rows: 0,
            symbolic_rows: Vec::new(),
            declarations: 0,
        }
    }

    /// The facts and the rules.
    pub fn definitions(&self) -> impl Iterator<Item = StatementRef> {
        self.facts.iter().chain(&self.rules).copied()
    }

    /// Whether no fact or rule defines the predicate.
    pub fn is_input(&self) -> bool {
        self.facts.is_empty() && self.rules.is_empty()
    }

    /// Whether a `#defined` names the predicate.
    pub fn is_declared(&self) -> bool {
        self.declarations > 0
    }

    /// Whether every fact has an integer as the argument with this index.
    pub fn facts_are_integers(&self, argument: usize) -> bool {
        self.symbolic_rows.get(argument).is_none_or(|&rows| rows == 0)
    }

    /// Counts the rows of a fact in (`step` is 1) or out (-1).
    pub(super) fn count_rows(&mut self, fact: &Atom, step: isize) {
        self.symbolic_rows.resize(self.predicate.arity as usize, 0);
        for row in fact.rows_of(self.predicate) {
            self.fact_rows = self.fact_rows.wrapping_add_signed(step);
            for (term, rows) in row.iter().zip(&mut self.symbolic_rows) {
                if !matches!(term.kind, TermKind::Integer(_)) {
                    *rows = rows.wrapping_add_signed(step);
                }
            }
        }
    }

    /// Returns whether the edge is new.
    pub(super) fn add_edge(&mut self, target: PredicateId, role: Role) -> bool {
        let found = self.find_edge(target, role);
        match found {
            Ok(index) => self.edges[index].count += 1,
            Err(index) => self.edges.insert(index, Edge { target, role, count: 1 }),
        }
        found.is_err()
    }

    /// Returns whether the edge is gone.
    pub(super) fn remove_edge(&mut self, target: PredicateId, role: Role) -> bool {
        let Ok(index) = self.find_edge(target, role) else { return false };
        self.edges[index].count -= 1;
        let is_gone = self.edges[index].count == 0;
        if is_gone {
            self.edges.remove(index);
        }
        is_gone
    }

    fn find_edge(&self, target: PredicateId, role: Role) -> Result<usize, usize> {
        self.edges.binary_search_by_key(&(target, role), |edge| (edge.target, edge.role))
    }
}
