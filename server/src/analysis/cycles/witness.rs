//! Finds a shortest cycle to show to the user.

use std::collections::VecDeque;

use super::graph::{Arrow, Buckets, Graph};

/// Once some cycle is known, the search for a shorter one follows at most so many more arrows.
const PATIENCE: usize = 2_000;

/// A shortest cycle whose first arrow `can_start` it; of several, the one that starts first.
pub fn shortest_cycle<Label: Copy>(
    graph: &Graph<Label>,
    can_start: impl Fn(Label) -> bool,
) -> Option<Vec<Arrow<Label>>> {
    let mut starts = (0..graph.arrows.len()).filter(|&it| can_start(graph.arrows[it].label));
    if let Some(&arrow) = starts.clone().map(|it| &graph.arrows[it]).find(|it| it.from == it.to) {
        return Some(vec![arrow]);
    }
    let mut search = Search::new(graph);
    let mut best: Option<Vec<_>> = None;
    let mut deadline = usize::MAX;
    while let Some(start) = starts.next().filter(|_| search.followed <= deadline) {
        if search.retired[start] {
            continue;
        }
        if let Some(cycle) = search.cycle_from(start, best.as_ref().map_or(usize::MAX, Vec::len)) {
            deadline = deadline.min(search.followed + PATIENCE);
            best = Some(cycle);
        }
        search.retire(start);
    }
    best
}

struct Search<'a, Label> {
    arrows: &'a [Arrow<Label>],
    exits: Buckets,
    /// The arrows that lie on no cycle that is still to be considered.
    retired: Vec<bool>,
    /// For each node, how many arrows that are not retired lead to it.
    entrances: Vec<usize>,
    /// For each node, the first arrow of the latest search that reached it, and the last arrow.
    reached: Vec<Option<(usize, usize)>>,
    followed: usize,
}

impl<'a, Label: Copy> Search<'a, Label> {
    fn new(graph: &'a Graph<Label>) -> Self {
        let Graph { nodes, arrows } = graph;
        let mut entrances = vec![0; *nodes];
        arrows.iter().for_each(|arrow| entrances[arrow.to] += 1);
        let (retired, reached) = (vec![false; arrows.len()], vec![None; *nodes]);
        Self { arrows, exits: graph.exits(), retired, entrances, reached, followed: 0 }
    }

    /// A shortest cycle that starts with the given arrow, if it has fewer than `limit` arrows.
    fn cycle_from(&mut self, start: usize, limit: usize) -> Option<Vec<Arrow<Label>>> {
        let mut queue = VecDeque::from([(start, 1)]);
        while let Some((index, length)) = queue.pop_front().filter(|&(_, length)| length < limit) {
            self.followed += 1;
            let node = self.arrows[index].to;
            if self.retired[index] || self.reached[node].is_some_and(|(first, _)| first == start) {
                continue;
            }
            self.reached[node] = Some((start, index));
            if node == self.arrows[start].from {
                return Some(self.path(start, index));
            }
            queue.extend(self.exits.of(node).map(|next| (next, length + 1)));
        }
        None
    }

    fn path(&self, first: usize, last: usize) -> Vec<Arrow<Label>> {
        let before = |&index: &usize| {
            let (_, previous) = self.reached[self.arrows[index].from].filter(|_| index != first)?;
            Some(previous)
        };
        let backwards = std::iter::successors(Some(last), before);
        let mut path: Vec<_> = backwards.map(|index| self.arrows[index]).collect();
        path.reverse();
        path
    }

    /// Takes out an arrow and all that only it led to, so that a ring is walked only once.
    fn retire(&mut self, arrow: usize) {
        let mut pending = vec![arrow];
        while let Some(index) = pending.pop() {
            if !std::mem::replace(&mut self.retired[index], true) {
                let node = self.arrows[index].to;
                self.entrances[node] -= 1;
                if self.entrances[node] == 0 {
                    pending.extend(self.exits.of(node));
                }
            }
        }
    }
}
