//! The cyclic components of the dependency graph, and what each means for the completion.
//!
//! The `rules` of a component give its `graph`, on which a `proof` is sought that no atom depends
//! on itself. Where there is none, the `verdict` depends on what keeps the component from being a
//! `least` fixed point.

mod components;
mod cycle;
mod graph;
mod least;
mod proof;
mod rules;
#[cfg(test)]
mod tests;
mod unstarted;
mod verdict;
mod witness;

use std::cell::LazyCell;
use std::sync::{Arc, OnceLock};

use itertools::Itertools;
use rustc_hash::FxHashSet;

pub use cycle::{Cycle, CycleKind, Step, Tightness, Witness};

use super::lazy::{Edits, Revisable};
use super::reach;
use crate::program::{FileId, PredicateId, Program};
use crate::syntax::Role;
use crate::syntax::ast::{Predicate, StatementKind};
use proof::Summaries;
use verdict::Verdict;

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
        let was_cyclic = |predicate| self.home(program, predicate).is_some();
        let is_same =
            reach::avoids_cycles(program, edits, was_cyclic) || reach::is_unchanged(program, edits);
        let mut revised = match is_same {
            false => Self::find(program, summaries, |members| self.component_of_just(members)),
            true => {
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
                    || basis.guards.iter().any(|&(guard, was_open)| {
                        redefined.contains(&guard) || program.is_open(guard) != was_open
                    })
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
