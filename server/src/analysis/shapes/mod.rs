//! Infers which values the arguments of a predicate can have.
//!
//! A predicate is looked at only once something asks about it or about one that depends on it. The
//! answer depends on the program alone, not on what was asked before.

mod scope;
mod shape;
mod summary;
#[cfg(test)]
mod tests;
mod words;

use std::cell::LazyCell;
use std::sync::Arc;

use itertools::Itertools;
use petgraph::algo::kosaraju_scc;
use petgraph::graphmap::DiGraphMap;
use rustc_hash::FxHashSet;

use super::lazy::Edits;
use super::reach;
use super::shared_map::SharedMap;
use crate::program::Program;
use crate::syntax::Role;
use crate::syntax::ast::Predicate;
pub use scope::{Scope, Surroundings};
pub use shape::{Names, Shape};
use summary::{Summary, summarize};
pub use words::in_words;

/// Nothing is inferred about a recursive component that is larger, or that takes more rounds.
const MEMBERS: usize = 200;
const ROUNDS: usize = 16;

/// The atoms that a predicate can have.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Atoms {
    /// No rule has started yet. It never stays so: such a predicate waits for outside facts.
    None,
    Some(Arc<Summary>),
    Any,
}

#[derive(Clone)]
struct Known {
    atoms: Atoms,
    is_recursive: bool,
    /// Whether its component is too large for anything to be inferred.
    is_oversized: bool,
}

#[derive(Clone, Default)]
pub struct Shapes {
    /// With a predicate it has all those that it depends on.
    known: SharedMap<Predicate, Known>,
}

/// What each argument of a predicate is, in words that can follow "it is". `None` where it may be
/// anything.
pub fn argument_shapes(program: &Program, predicate: Predicate) -> Vec<Option<String>> {
    /// A hover does not wait for more predicates than these.
    const PREDICATES: usize = 400;
    let mut shapes = Shapes::default();
    shapes.infer(program, predicate, PREDICATES);
    match shapes.known.get(predicate).map(|it| &it.atoms) {
        Some(Atoms::Some(summary)) => summary.arguments.iter().map(in_words).collect(),
        _ => vec![None; predicate.arity.min(u16::MAX.into()) as usize],
    }
}

impl Shapes {
    pub fn atoms(&mut self, program: &Program, predicate: Predicate) -> Atoms {
        self.infer(program, predicate, usize::MAX);
        self.known.get(predicate).map_or(Atoms::Any, |it| it.atoms.clone())
    }

    /// Catches up on edits that left the meaning of constants alone. `redefined` are the predicates
    /// whose definitions they touched. Returns the known predicates whose atoms changed.
    pub fn revise(
        &mut self,
        program: &Program,
        edits: &Edits,
        redefined: &FxHashSet<Predicate>,
    ) -> Vec<Predicate> {
        let keeps_components = LazyCell::new(|| reach::is_unchanged(program, edits));
        let stands = |predicate, known: &Known| {
            if known.is_oversized {
                return *keeps_components;
            }
            // In a cycle, the old shapes could support themselves.
            !edits.changed_edges()
                && !known.is_recursive
                && summarize(program, self, predicate) == known.atoms
        };
        let is_stale = |&it: &Predicate| self.known.get(it).is_some_and(|known| !stands(it, known));
        let mut stale = redefined.iter().copied().filter(is_stale).collect_vec();
        let mut former = Vec::new();
        while let Some(predicate) = stale.pop() {
            let Some(known) = self.known.remove(predicate) else { continue };
            former.push((predicate, known.atoms));
            let uses = program.entry(predicate).into_iter().flat_map(|entry| &entry.uses);
            for rule in uses.flat_map(|&at| program.statement(at).rules()) {
                for atom in rule.derivations().map(|it| it.atom) {
                    stale.extend(atom.rows.iter().map(|row| atom.predicate(row)).dedup());
                }
            }
        }
        former.retain(|(predicate, atoms)| self.atoms(program, *predicate) != *atoms);
        for statement in edits.removed() {
            statement.for_each_occurrence(&mut |it| {
                if program.entry(it.predicate).is_none() {
                    self.known.remove(it.predicate);
                }
            });
        }
        former.into_iter().map(|(predicate, _)| predicate).collect()
    }

    /// Gives up if more than `limit` predicates are new.
    fn infer(&mut self, program: &Program, root: Predicate, limit: usize) {
        if self.known.get(root).is_some() {
            return;
        }
        if self.unknown_sources(program, root).next().is_none() {
            return self.settle(program, &[root], false);
        }
        let (mut graph, mut pending) = (DiGraphMap::<Predicate, ()>::new(), vec![root]);
        while let Some(predicate) = pending.pop() {
            for source in self.unknown_sources(program, predicate) {
                if source != predicate && !graph.contains_node(source) {
                    pending.push(source);
                }
                graph.add_edge(predicate, source, ());
            }
            if graph.node_count() > limit {
                return;
            }
        }
        for mut members in kosaraju_scc(&graph) {
            members.sort_unstable();
            let is_recursive = members.len() > 1 || graph.contains_edge(members[0], members[0]);
            self.settle(program, &members, is_recursive);
        }
    }

    fn unknown_sources(
        &self,
        program: &Program,
        predicate: Predicate,
    ) -> impl Iterator<Item = Predicate> {
        let edges = program.entry(predicate).into_iter().flat_map(|entry| &entry.edges);
        let binding = edges.filter(|edge| edge.role != Role::Aggregate);
        let sources = binding.filter_map(|edge| Some(program.entry_by_id(edge.target)?.predicate));
        sources.filter(|&source| self.known.get(source).is_none())
    }

    /// Infers one component, once all that it depends on are known.
    fn settle(&mut self, program: &Program, members: &[Predicate], is_recursive: bool) {
        let known = |atoms| Known { atoms, is_recursive, is_oversized: members.len() > MEMBERS };
        if let ([only], false) = (members, is_recursive) {
            let atoms = Some(summarize(program, self, *only)).filter(|it| *it != Atoms::None);
            return self.known.insert(*only, known(atoms.unwrap_or(Atoms::Any)));
        }
        let mut moving = members.to_vec();
        moving.iter().for_each(|&member| self.known.insert(member, known(Atoms::None)));
        for _ in (0..ROUNDS).take_while(|_| members.len() <= MEMBERS) {
            let mut is_stable = true;
            for &member in &moving {
                let atoms = summarize(program, self, member);
                is_stable &= self.known.get(member).is_some_and(|it| it.atoms == atoms);
                self.known.insert(member, known(atoms));
            }
            if is_stable {
                let is_unstarted = |it: &mut Predicate| {
                    self.known.get(*it).is_some_and(|it| it.atoms == Atoms::None)
                };
                let unstarted = moving.extract_if(.., is_unstarted).collect_vec();
                if unstarted.is_empty() {
                    return;
                }
                unstarted.iter().for_each(|&member| self.known.insert(member, known(Atoms::Any)));
            }
        }
        members.iter().for_each(|&member| self.known.insert(member, known(Atoms::Any)));
    }
}
