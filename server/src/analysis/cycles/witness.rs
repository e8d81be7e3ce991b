//! Finds a shortest cycle to show to the user.

use std::collections::VecDeque;

use crate::program::{FileId, Location};

/// An edge between two predicates of a component, which are numbered from 0.
#[derive(Clone, Copy)]
pub struct Edge {
    pub from: usize,
    pub to: usize,
    pub location: Location,
}

/// Once some cycle is known, the search for a shorter one follows at most so many more edges.
const PATIENCE: usize = 20_000;

/// A shortest cycle whose first edge is in `file`; of several, the one that starts first.
pub fn shortest_cycle(nodes: usize, mut edges: Vec<Edge>, file: FileId) -> Option<Vec<Edge>> {
    edges.sort_unstable_by_key(|edge| (edge.from, edge.location, edge.to));
    let mut starts: Vec<_> = (0..edges.len()).filter(|&i| edges[i].location.file == file).collect();
    starts.sort_unstable_by_key(|&index| (edges[index].location, index));

    let mut search = Search::new(nodes, &edges);
    let mut best: Option<Vec<Edge>> = None;
    let mut deadline = usize::MAX;
    for start in starts {
        if search.followed > deadline {
            break;
        }
        if let Some(cycle) = search.cycle_from(start, best.as_ref().map_or(usize::MAX, Vec::len)) {
            deadline = deadline.min(search.followed + PATIENCE);
            best = Some(cycle);
        }
        search.retire(start);
    }
    best
}

struct Search<'a> {
    /// Sorted by their source.
    edges: &'a [Edge],
    /// For each node, and one past the last, the index of its first edge.
    offsets: Vec<usize>,
    /// The edges that lie on no cycle that is still to be considered.
    retired: Vec<bool>,
    /// For each node, how many edges that are not retired lead to it.
    entrances: Vec<usize>,
    /// For each node, the first edge of the latest search that reached it, and the last edge.
    reached: Vec<Option<(usize, usize)>>,
    followed: usize,
}

impl<'a> Search<'a> {
    fn new(nodes: usize, edges: &'a [Edge]) -> Self {
        let (mut offsets, mut entrances) = (vec![0; nodes + 1], vec![0; nodes]);
        for edge in edges {
            offsets[edge.from + 1] += 1;
            entrances[edge.to] += 1;
        }
        (0..nodes).for_each(|node| offsets[node + 1] += offsets[node]);
        let (retired, reached) = (vec![false; edges.len()], vec![None; nodes]);
        Self { edges, offsets, retired, entrances, reached, followed: 0 }
    }

    /// A shortest cycle that starts with the given edge, if it has fewer than `limit` edges.
    fn cycle_from(&mut self, start: usize, limit: usize) -> Option<Vec<Edge>> {
        let mut queue = VecDeque::from([(start, 1)]);
        while let Some((index, length)) = queue.pop_front().filter(|&(_, length)| length < limit) {
            self.followed += 1;
            let node = self.edges[index].to;
            if self.retired[index] || self.reached[node].is_some_and(|(first, _)| first == start) {
                continue;
            }
            self.reached[node] = Some((start, index));
            if node == self.edges[start].from {
                return Some(self.path(start, index));
            }
            queue.extend(self.leaving(node).map(|next| (next, length + 1)));
        }
        None
    }

    fn path(&self, first: usize, last: usize) -> Vec<Edge> {
        let before = |&index: &usize| {
            let (_, previous) = self.reached[self.edges[index].from].filter(|_| index != first)?;
            Some(previous)
        };
        let backwards = std::iter::successors(Some(last), before);
        let mut path: Vec<_> = backwards.map(|index| self.edges[index]).collect();
        path.reverse();
        path
    }

    /// Takes out an edge and all that only it led to, so that a ring is walked only once.
    fn retire(&mut self, edge: usize) {
        let mut pending = vec![edge];
        while let Some(index) = pending.pop() {
            if !std::mem::replace(&mut self.retired[index], true) {
                let node = self.edges[index].to;
                self.entrances[node] -= 1;
                if self.entrances[node] == 0 {
                    pending.extend(self.leaving(node));
                }
            }
        }
    }

    fn leaving(&self, node: usize) -> std::ops::Range<usize> {
        self.offsets[node]..self.offsets[node + 1]
    }
}
