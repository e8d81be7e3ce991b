//! Clears edges from loops by the size-change principle.
//!
//! A thread follows one term from place to place along a walk, such that some measure of it never
//! rises. Round a loop of ground atoms, a thread that can always go on comes back to a term that it
//! has had before, so it cannot have fallen on the way. An edge therefore lies on no loop unless
//! the threads have a level cycle through it. What is left is tried again with other threads, which
//! makes the order lexicographic.

use itertools::Itertools;

use super::budget::Budget;
use super::change::{Change, Pass, Place, Route};
use super::inequalities::Signs;
use crate::analysis::cycles::graph::{Arrow, Buckets, Graph};

/// Which way a term moves from a head to its support. In a finite interpretation, either will do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Trend {
    Decreases,
    Increases,
    Shrinks,
    Grows,
}

impl Trend {
    const ALL: [Self; 4] = [Self::Decreases, Self::Increases, Self::Shrinks, Self::Grows];

    fn signs(self, change: &Change) -> Signs {
        match self {
            Self::Decreases | Self::Increases => change.value,
            Self::Shrinks | Self::Grows => change.size,
        }
    }

    /// Whether the change never goes against the trend.
    fn allows(self, change: &Change) -> bool {
        match self {
            Self::Decreases | Self::Shrinks => !self.signs(change).positive,
            Self::Increases | Self::Grows => !self.signs(change).negative,
        }
    }

    fn is_strict(self, change: &Change) -> bool {
        self.allows(change) && !self.signs(change).zero
    }
}

/// A strict change that helped to clear edges.
#[derive(Clone, Copy)]
pub struct Descent {
    pub edge: usize,
    pub change: Change,
    pub trend: Trend,
}

#[derive(Default)]
pub struct Outcome {
    pub descents: Vec<Descent>,
    /// The edges that may lie on a loop, some more than once.
    pub uncleared: Vec<usize>,
}

/// Whether some term surely moves on the pass.
pub fn is_telling(pass: &Pass) -> bool {
    pass.changes.iter().any(|change| Trend::ALL.iter().any(|trend| trend.is_strict(change)))
}

pub fn clear(graph: &Graph<Route>, budget: &mut Budget) -> Outcome {
    let mut outcome = Outcome::default();
    let mut parts = graph.cyclic_parts();
    while let Some(part) = parts.pop() {
        match Trend::ALL.into_iter().find_map(|trend| clear_some(&part, trend, budget)) {
            Some((rest, descents)) => {
                parts.extend(rest.cyclic_parts());
                outcome.descents.extend(descents);
            }
            None => outcome.uncleared.extend(part.arrows.iter().map(|arrow| arrow.label.edge)),
        }
    }
    outcome
}

/// A strongly connected graph less at least one arrow, and the descents that rule those out.
fn clear_some<'a>(
    graph: &Graph<Route<'a>>,
    trend: Trend,
    budget: &mut Budget,
) -> Option<(Graph<Route<'a>>, Vec<Descent>)> {
    let changes = graph
        .arrows
        .iter()
        .flat_map(|arrow| arrow.label.changes.iter().map(move |change| (arrow, change)));
    let mut starts = changes.filter(|(_, change)| trend.is_strict(change)).peekable();
    starts.peek()?;
    budget.spend(graph.arrows.len())?;
    let threads = Threads { graph, trend, exits: graph.exits(), lasting: lasting(graph, trend) };
    let starts = starts.filter(|(arrow, change)| {
        threads.lasting[arrow.from].has(change.head)
            && threads.lasting[arrow.to].has(change.support)
    });
    for (node, place) in starts.map(|(arrow, change)| (arrow.from, change.head)).unique() {
        let (spun, descents) = threads.spin(node, place);
        budget.spend(graph.arrows.len() + spun.arrows.len())?;
        let mut is_level = vec![false; graph.arrows.len()];
        let level = spun.cyclic_parts().into_iter().flat_map(|part| part.arrows);
        level.for_each(|arrow| is_level[arrow.label] = true);
        if is_level.contains(&false) {
            let rest = graph.arrows.iter().zip(is_level).filter(|(_, is_level)| *is_level);
            let arrows = rest.map(|(arrow, _)| *arrow).collect();
            return Some((Graph { nodes: graph.nodes, arrows }, descents));
        }
    }
    None
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct Places(u128);

impl Places {
    fn has(self, place: Place) -> bool {
        self.0 >> place.0 & 1 == 1
    }

    fn with(self, place: Place) -> Self {
        Self(self.0 | 1 << place.0)
    }
}

/// For each node, the places from which a thread can go on along every walk.
fn lasting(graph: &Graph<Route>, trend: Trend) -> Vec<Places> {
    let entrances = graph.entrances();
    let mut lasting = vec![Places(u128::MAX); graph.nodes];
    let mut pending = (0..graph.arrows.len()).collect_vec();
    while let Some(Arrow { from, to, label }) = pending.pop().map(|index| graph.arrows[index]) {
        let changes = label.changes.iter();
        let onward = changes.filter(|it| trend.allows(it) && lasting[to].has(it.support));
        let onward = onward.fold(Places(0), |places, change| places.with(change.head));
        let narrowed = Places(lasting[from].0 & onward.0);
        if std::mem::replace(&mut lasting[from], narrowed) != narrowed {
            pending.extend(entrances.of(from));
        }
    }
    lasting
}

struct Threads<'a> {
    graph: &'a Graph<Route<'a>>,
    trend: Trend,
    exits: Buckets,
    lasting: Vec<Places>,
}

impl Threads<'_> {
    /// Follows a lasting place along every walk. Returns the level steps, each labelled with the
    /// position of its arrow, and the strict ones.
    fn spin(&self, node: usize, place: Place) -> (Graph<usize>, Vec<Descent>) {
        let (graph, trend) = (self.graph, self.trend);
        let mut firsts = Vec::with_capacity(graph.nodes);
        let nodes = self.lasting.iter().fold(0, |first, places| {
            firsts.push(first);
            first + places.0.count_ones() as usize
        });
        let number = |node: usize, place: Place| {
            firsts[node] + (self.lasting[node].0 & ((1 << place.0) - 1)).count_ones() as usize
        };

        let (mut arrows, mut descents) = (Vec::new(), Vec::new());
        let mut is_reached = vec![false; nodes];
        let mut pending = vec![(node, place)];
        while let Some((node, place)) = pending.pop() {
            let from = number(node, place);
            if std::mem::replace(&mut is_reached[from], true) {
                continue;
            }
            for exit in self.exits.of(node) {
                let Arrow { to, label, .. } = graph.arrows[exit];
                let onward = label.changes.iter().filter(|change| {
                    change.head == place
                        && trend.allows(change)
                        && self.lasting[to].has(change.support)
                });
                // A lasting place has a way on along every exit.
                let best = onward.min_by_key(|it| (!trend.is_strict(it), it.support != place));
                let Some(&change) = best else { continue };
                pending.push((to, change.support));
                if trend.is_strict(&change) {
                    descents.push(Descent { edge: label.edge, change, trend });
                } else {
                    arrows.push(Arrow { from, to: number(to, change.support), label: exit });
                }
            }
        }
        (Graph { nodes, arrows }, descents)
    }
}
