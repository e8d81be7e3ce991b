//! The cyclic components of the dependency graph, and what each means for the completion.

mod components;
mod witness;

use std::sync::Arc;

use itertools::Itertools;

use super::lazy::{Edits, Revisable};
use crate::program::{FileId, Location, PredicateId, Program};
use crate::syntax::ast::Predicate;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tightness {
    /// The dependency graph has no cycle.
    Tight,
    /// Every cycle is harmless.
    LocallyTight,
    NotTight,
}

/// A strongly connected component of the dependency graph that has a cycle.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cycle {
    /// Sorted.
    pub predicates: Vec<Predicate>,
    pub kind: CycleKind,
    /// Why it is of that kind, as a clause: "argument 2 of holds/2 decreases on every pass".
    pub reason: String,
    /// The predicates that no rule can start to derive, sorted. It is empty where facts from
    /// another file could plausibly do so.
    pub never_true: Vec<Predicate>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CycleKind {
    /// No ground atom depends positively on itself, so the completion is exact.
    Harmless,
    /// The predicates are the least relations that satisfy their completed definitions.
    Least,
    Unresolved,
}

/// An edge of the dependency graph, at the name of the atom that gives it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Step {
    pub from: Predicate,
    pub to: Predicate,
    pub location: Location,
}

pub struct Cycles(Vec<Arc<Cycle>>);

impl Revisable for Cycles {
    fn compute(program: &Program) -> Self {
        let entry = |id| program.entry_by_id(PredicateId(id));
        let successors = |id| entry(id).into_iter().flat_map(|it| &it.edges).map(|it| it.target.0);
        let limit = program.id_limit();
        let found = components::cyclic_components(limit, 0..limit as u32, successors);
        let cycle = |ids: Vec<u32>| {
            let predicates = ids.into_iter().filter_map(entry).map(|it| it.predicate);
            Arc::new(Cycle {
                predicates: predicates.sorted().collect(),
                kind: CycleKind::Unresolved,
                reason: "its predicates depend positively on themselves".into(),
                never_true: Vec::new(),
            })
        };
        Self(found.into_iter().map(cycle).sorted_by_key(|cycle| cycle.predicates[0]).collect())
    }

    fn revise(&self, program: &Program, _: &Edits) -> Self {
        Self::compute(program)
    }
}

impl Cycles {
    pub fn tightness(&self, _: &Program) -> Tightness {
        if self.0.is_empty() { Tightness::Tight } else { Tightness::NotTight }
    }

    pub fn all(&self, _: &Program) -> Vec<Arc<Cycle>> {
        self.0.clone()
    }

    pub fn of(&self, _: &Program, predicate: Predicate) -> Option<Arc<Cycle>> {
        self.0.iter().find(|cycle| cycle.predicates.contains(&predicate)).cloned()
    }

    pub fn joins(&self, one: Predicate, other: Predicate) -> bool {
        self.0.iter().any(|it| it.predicates.contains(&one) && it.predicates.contains(&other))
    }

    pub fn witness(&self, program: &Program, cycle: &Cycle, file: FileId) -> Option<Vec<Step>> {
        let members = &cycle.predicates;
        let mut edges = Vec::new();
        for &at in members.iter().filter_map(|&it| program.entry(it)).flat_map(|it| &it.rules) {
            for rule in program.statement(at).rules() {
                rule.for_each_edge(&mut |head, target| {
                    let ends = [head, target.predicate].map(|end| members.binary_search(&end));
                    if let [Ok(from), Ok(to)] = ends {
                        let location = program.locate(at, target.span);
                        edges.push(witness::Edge { from, to, location });
                    }
                });
            }
        }
        let step = |edge: witness::Edge| Step {
            from: members[edge.from],
            to: members[edge.to],
            location: edge.location,
        };
        Some(witness::shortest_cycle(members.len(), edges, file)?.into_iter().map(step).collect())
    }
}
