//! What is said about cycles.

use crate::program::Location;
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
    /// Why it is of that kind, as a clause: "argument 2 of holds/2 increases on every pass".
    pub reason: String,
    /// For a harmless cycle, the other predicates whose rules or facts the proof reads, sorted. It
    /// holds wherever those have no atoms but the ones that the program can derive.
    pub rests_on: Vec<Predicate>,
    /// The predicates that no rule can start to derive, sorted. It is empty where facts from
    /// another file could plausibly do so.
    pub never_true: Vec<Predicate>,
    /// Whether it is `Unresolved` only for now, because one of its rules has a syntax error.
    pub is_provisional: bool,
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

/// A way round a cycle.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Witness {
    /// The first few, and at least one.
    pub steps: Vec<Step>,
    /// How many steps follow them.
    pub omitted: usize,
}
