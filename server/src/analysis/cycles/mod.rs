//! The cyclic components of the dependency graph, and what each means for the completion.
//!
//! A `summary` of each rule lists its `supports`, and the `passes` say how arguments change along
//! them. The search for a `proof` splits predicates into `shapes`, clears edges by `descent`, and
//! then tries again with the `guards` of the rest. Where it fails, the `verdict` depends on what
//! keeps the component from being a `least` fixed point.

mod budget;
mod components;
mod descent;
mod graph;
mod guards;
mod inequalities;
mod instance;
mod least;
mod passes;
mod proof;
mod reason;
mod rules;
mod shapes;
mod summary;
mod supports;
#[cfg(test)]
mod tests;
mod unstarted;
mod verdict;
mod witness;

use std::cell::LazyCell;
use std::sync::{Arc, OnceLock};

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::lazy::{Edits, Revisable};
use crate::program::{FileId, Location, PredicateId, Program};
use crate::syntax::Role;
use crate::syntax::ast::{Predicate, StatementKind};
use summary::Summaries;
use verdict::Verdict;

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

pub struct Cycles {
    components: Vec<Arc<Component>>,
    /// For each predicate, by its id, the index of its component.
    homes: Arc<[Option<u32>]>,
    summaries: Summaries,
}

/// Versions of a program share a component for as long as no edit touches its rules.
struct Component {
    members: Arc<[u32]>,
    verdict: OnceLock<Verdict>,
}

impl Component {
    fn new(members: Arc<[u32]>) -> Arc<Self> {
        Arc::new(Self { members, verdict: OnceLock::new() })
    }
}

impl Revisable for Cycles {
    fn compute(program: &Program) -> Self {
        Self::find(program, Summaries::default(), |_| None)
    }

    fn revise(&self, program: &Program, edits: &Edits) -> Self {
        edits.removed().for_each(|statement| self.summaries.forget(statement));
        let summaries = self.summaries.clone();
        let mut revised = match edits.changed_edges() {
            true => Self::find(program, summaries, |members| self.component_of_just(members)),
            false => {
                Self { components: self.components.clone(), homes: self.homes.clone(), summaries }
            }
        };
        for index in revised.outdated(program, edits) {
            let component = &mut revised.components[index];
            // Members that are sorted already are quick to sort again.
            let members = component.verdict.get().map_or(&component.members, |it| &it.members);
            *component = Component::new(Arc::clone(members));
        }
        revised
    }
}

impl Cycles {
    fn find(
        program: &Program,
        summaries: Summaries,
        known: impl Fn(&[u32]) -> Option<Arc<Component>>,
    ) -> Self {
        let entry = |id| program.entry_by_id(PredicateId(id));
        let edges = |id| entry(id).map_or(&[][..], |entry| &entry.edges);
        let successors = |id| edges(id).iter().map(|edge| edge.target.0);
        let limit = program.id_limit();
        let mut homes = vec![None; limit];
        let mut components = Vec::new();
        for members in components::cyclic_components(limit, 0..limit as u32, successors) {
            members.iter().for_each(|&id| homes[id as usize] = Some(components.len() as u32));
            components.push(known(&members).unwrap_or_else(|| Component::new(members.into())));
        }
        Self { components, homes: homes.into(), summaries }
    }

    fn component_of_just(&self, members: &[u32]) -> Option<Arc<Component>> {
        let home = members.iter().map(|&id| self.home_by_id(id)).all_equal_value().ok()??;
        Some(&self.components[home]).filter(|it| it.members.len() == members.len()).cloned()
    }

    /// The indices of the components whose verdicts the edits may have changed.
    fn outdated(&self, program: &Program, edits: &Edits) -> Vec<usize> {
        let mut redefined = FxHashSet::default();
        for statement in edits.removed().chain(edits.added()) {
            let is_declaration = matches!(statement.kind, StatementKind::Signature(..));
            statement.for_each_occurrence(&mut |occurrence| {
                if is_declaration || occurrence.role == Role::Head {
                    redefined.insert(occurrence.predicate);
                }
            });
        }
        let changed_context = edits.changed_context();
        // A reader of the version before may yet fill in a verdict that is missing.
        let is_affected = |component: &Arc<Component>| {
            component.verdict.get().is_none_or(|Verdict { basis, .. }| {
                (changed_context && basis.has_constants)
                    || basis.guards.iter().any(|guard| redefined.contains(guard))
            })
        };
        let homes = redefined.iter().filter_map(|&predicate| self.home(program, predicate));
        homes.chain(self.components.iter().positions(is_affected)).unique().collect()
    }

    fn home_by_id(&self, id: u32) -> Option<usize> {
        self.homes.get(id as usize)?.map(|index| index as usize)
    }

    fn home(&self, program: &Program, predicate: Predicate) -> Option<usize> {
        self.home_by_id(program.id(predicate)?.0)
    }

    fn verdict(&self, program: &Program, index: usize) -> &Verdict {
        let Component { members, verdict } = &*self.components[index];
        verdict.get_or_init(|| Verdict::new(program, members, &self.summaries))
    }

    fn verdicts(&self, program: &Program) -> impl Iterator<Item = &Verdict> {
        (0..self.components.len()).map(|index| self.verdict(program, index))
    }

    pub fn tightness(&self, program: &Program) -> Tightness {
        if self.components.is_empty() {
            Tightness::Tight
        } else if self.verdicts(program).all(|verdict| verdict.cycle.kind == CycleKind::Harmless) {
            Tightness::LocallyTight
        } else {
            Tightness::NotTight
        }
    }

    pub fn all(&self, program: &Program) -> Vec<Arc<Cycle>> {
        let is_closed = LazyCell::new(|| unstarted::is_self_contained(program));
        let order = |verdict: &&Verdict| {
            (verdict.first_rule.map(|at| program.order(at)), verdict.cycle.predicates[0])
        };
        let verdicts = self.verdicts(program).sorted_by_cached_key(order);
        verdicts.map(|verdict| verdict.cycle(|| *is_closed)).collect()
    }

    pub fn of(&self, program: &Program, predicate: Predicate) -> Option<Arc<Cycle>> {
        let verdict = self.verdict(program, self.home(program, predicate)?);
        Some(verdict.cycle(|| unstarted::is_self_contained(program)))
    }

    pub fn size(&self, program: &Program, predicate: Predicate) -> usize {
        self.home(program, predicate).map_or(0, |index| self.components[index].members.len())
    }

    pub fn joins(&self, program: &Program, one: Predicate, other: Predicate) -> bool {
        let home = self.home(program, one);
        home.is_some() && home == self.home(program, other)
    }

    pub fn witness(&self, program: &Program, cycle: &Cycle, file: FileId) -> Option<Witness> {
        let home = self.home(program, *cycle.predicates.first()?)?;
        self.verdict(program, home).witness(program, file)
    }
}
