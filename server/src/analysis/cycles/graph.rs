//! Directed graphs as lists of arrows between nodes that are numbered from 0.

use super::components::cyclic_components;

#[derive(Clone, Copy)]
pub struct Arrow<Label> {
    pub from: usize,
    pub to: usize,
    pub label: Label,
}

pub struct Graph<Label> {
    pub nodes: usize,
    pub arrows: Vec<Arrow<Label>>,
}

impl<Label: Copy> Graph<Label> {
    pub fn map<Other>(&self, relabel: impl Fn(Label) -> Other) -> Graph<Other> {
        let arrow = |&Arrow { from, to, label }| Arrow { from, to, label: relabel(label) };
        Graph { nodes: self.nodes, arrows: self.arrows.iter().map(arrow).collect() }
    }

    /// The positions of the arrows, by the node that they leave.
    pub fn exits(&self) -> Buckets {
        Buckets::new(self.nodes, self.arrows.iter().map(|arrow| arrow.from))
    }

    /// The positions of the arrows, by the node that they lead to.
    pub fn entrances(&self) -> Buckets {
        Buckets::new(self.nodes, self.arrows.iter().map(|arrow| arrow.to))
    }

    /// The strongly connected components that have a cycle, each with its nodes numbered anew.
    pub fn cyclic_parts(&self) -> Vec<Self> {
        let exits = self.exits();
        let successors = |node| exits.of(node as usize).map(|exit| self.arrows[exit].to as u32);
        let components = cyclic_components(self.nodes, 0..self.nodes as u32, successors);
        let mut homes = vec![None; self.nodes];
        let mut parts = Vec::new();
        for (part, members) in components.iter().enumerate() {
            for (position, &node) in members.iter().enumerate() {
                homes[node as usize] = Some((part, position));
            }
            parts.push(Self { nodes: members.len(), arrows: Vec::with_capacity(members.len()) });
        }
        for arrow in &self.arrows {
            if let (Some((part, from)), Some((other, to))) = (homes[arrow.from], homes[arrow.to])
                && part == other
            {
                parts[part].arrows.push(Arrow { from, to, label: arrow.label });
            }
        }
        parts
    }
}

/// The positions in a list of small numbers, grouped by the number there.
pub struct Buckets {
    /// For each number, and one past the last, where its group starts.
    starts: Vec<u32>,
    positions: Vec<u32>,
}

impl Buckets {
    pub fn new(limit: usize, keys: impl ExactSizeIterator<Item = usize> + Clone) -> Self {
        // Each start moves down by one slot as its group is filled.
        let mut starts = vec![0; limit + 2];
        keys.clone().for_each(|key| starts[key + 2] += 1);
        (2..limit + 2).for_each(|slot| starts[slot] += starts[slot - 1]);
        let mut positions = vec![0; keys.len()];
        for (position, key) in keys.enumerate() {
            positions[starts[key + 1] as usize] = position as u32;
            starts[key + 1] += 1;
        }
        Self { starts, positions }
    }

    /// In ascending order.
    pub fn of(&self, key: usize) -> impl ExactSizeIterator<Item = usize> + use<'_> {
        let group = self.starts[key] as usize..self.starts[key + 1] as usize;
        self.positions[group].iter().map(|&position| position as usize)
    }
}
