//! The dependency graph, as data and in the languages of two drawing tools.

mod dot;
mod mermaid;
mod neighbourhood;

use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::FxHashMap;
use serde::Serialize;

pub use neighbourhood::{Wish, centre_at};

use super::specification::in_order;
use crate::analysis::{Cycle, Tightness};
use crate::program::Location;
use crate::syntax::ast::Predicate;
use crate::workspace::Snapshot;

pub struct Graph {
    pub tightness: Tightness,
    pub nodes: Vec<Node>,
    /// From a head to a predicate that it depends on, as indices of nodes.
    pub edges: Vec<(usize, usize)>,
    pub cycles: Vec<Arc<Cycle>>,
}

/// Names of predicates hold only letters, digits, `_` and `'`, so no drawing needs to escape them.
#[derive(Clone, Copy)]
pub struct Node {
    pub predicate: Predicate,
    pub is_input: bool,
    /// An index of `cycles`.
    pub cycle: Option<usize>,
    pub location: Location,
    pub is_centre: bool,
    /// Whether it stands for its whole cycle.
    pub is_collapsed: bool,
    /// How many of its neighbours the graph leaves out.
    pub hidden: usize,
}

#[derive(Serialize)]
pub struct NamedEdge {
    from: Predicate,
    to: Predicate,
}

pub fn graph(snapshot: &Snapshot) -> Graph {
    let Snapshot { program, analysis, .. } = snapshot;
    let cycles = analysis.cycles(program);
    let members = cycles.iter().enumerate();
    let cycle_of: FxHashMap<_, _> = members
        .flat_map(|(index, cycle)| cycle.predicates.iter().map(move |&it| (it, index)))
        .collect();
    let entries = in_order(program, program.entries());
    let numbers: FxHashMap<_, _> = entries.iter().map(|(entry, _)| entry.id).zip(0..).collect();
    let edges = entries.iter().enumerate().flat_map(|(from, (entry, _))| {
        let targets = entry.edges.iter().filter_map(|edge| numbers.get(&edge.target).copied());
        targets.sorted_unstable().dedup().map(move |to| (from, to))
    });
    let nodes = entries.iter().map(|&(entry, location)| Node {
        predicate: entry.predicate,
        is_input: entry.is_input(),
        cycle: cycle_of.get(&entry.predicate).copied(),
        location,
        is_centre: false,
        is_collapsed: false,
        hidden: 0,
    });
    let (nodes, edges) = (nodes.collect(), edges.collect());
    Graph { tightness: analysis.tightness(program), nodes, edges, cycles }
}

impl Graph {
    pub fn node_id(index: usize) -> String {
        format!("n{index}")
    }

    pub fn named_edges(&self) -> Vec<NamedEdge> {
        let name = |index: usize| self.nodes[index].predicate;
        self.edges.iter().map(|&(from, to)| NamedEdge { from: name(from), to: name(to) }).collect()
    }

    /// The cycle that a node stands for.
    fn collapsed(&self, node: &Node) -> Option<&Cycle> {
        Some(&self.cycles[node.cycle.filter(|_| node.is_collapsed)?])
    }

    /// The cycle that an edge lies on.
    fn cycle_through(&self, (from, to): (usize, usize)) -> Option<&Cycle> {
        let index = self.nodes[from].cycle.filter(|&it| self.nodes[to].cycle == Some(it))?;
        Some(&self.cycles[index])
    }

    /// The nodes on no cycle, then those of each cycle.
    fn groups(&self) -> Vec<(Option<usize>, Vec<usize>)> {
        let cluster =
            |&index: &usize| self.nodes[index].cycle.filter(|_| !self.nodes[index].is_collapsed);
        let groups = (0..self.nodes.len()).into_group_map_by(cluster);
        groups.into_iter().sorted().collect()
    }
}
