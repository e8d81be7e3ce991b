//! The bounded search for a proof that no ground atom of a component depends on itself.
//!
//! A `summary` of each rule lists its `supports`, and `passes` works out each `change` of arguments
//! along them, from what holds in every `instance` of the rule. The search splits predicates into
//! `shapes`, clears edges by `descent`, and then tries again with the `guards` of the rest.

mod budget;
mod change;
mod descent;
mod guards;
mod inequalities;
mod instance;
mod passes;
mod pattern;
mod reason;
mod shapes;
mod summary;
mod supports;

use std::cell::Cell;

use itertools::Itertools;
use rustc_hash::FxHashMap;

pub use summary::{Edge, Form, Summaries, Summary};
pub use supports::Channel;

use super::graph::{Arrow, Graph};
use crate::program::Program;
use crate::syntax::ast::Predicate;
use budget::Budget;
use change::{Pass, Route};
use descent::Outcome;
use guards::{Premise, guards};

/// The steps that shapes, and then descents, may take, besides so many for each pass.
const STEPS: usize = 50_000;
const STEPS_PER_PASS: usize = 32;

/// Guards are read anew for each verdict, so only for so many edges, and with so many steps.
const GUARDED_EDGES: usize = 64;
const GUARD_STEPS: usize = 200_000;

/// Of at most so many premises, each is left out once to see whether the proof needs it.
const PRUNED_PREMISES: usize = 6;

/// What the outcome depends on, besides the component's own rules.
#[derive(Default)]
pub struct Basis {
    /// Whether it matters which constants are placeholders.
    pub has_constants: bool,
    /// The predicates that were looked at, each with whether it was open.
    pub guards: Vec<(Predicate, bool)>,
}

/// How far the search came. It is a proof if no edge is left.
pub struct Proof {
    outcome: Outcome,
    premises: Vec<Premise>,
    pub basis: Basis,
}

impl Proof {
    /// The positions of the edges that may lie on a loop, some more than once.
    pub fn uncleared(&self) -> &[usize] {
        &self.outcome.uncleared
    }

    /// Whether an argument surely moves on some way round the cycle.
    pub fn has_progress(&self) -> bool {
        !self.outcome.descents.is_empty()
    }

    pub fn rests_on(&self) -> Vec<Predicate> {
        self.premises.iter().map(|premise| premise.predicate).collect()
    }

    pub fn reason(&self, graph: &Graph<Edge>) -> String {
        reason::harmless(graph, &self.outcome.descents, &self.premises)
    }
}

/// Passes that take the place of an edge's own, by the position of the edge.
type Sharpened = FxHashMap<usize, Box<[Pass]>>;

pub struct Search<'a> {
    pub program: &'a Program,
    pub graph: &'a Graph<Edge<'a>>,
    pub is_member: &'a dyn Fn(Predicate) -> bool,
    /// Whether a proof can learn anything from some edge alone.
    pub is_telling: bool,
}

impl Search<'_> {
    pub fn run(&self) -> Proof {
        let mut basis = Basis::default();
        let plain = match self.is_telling {
            true => self.attempt(&Sharpened::default(), &mut basis),
            false => {
                Outcome { uncleared: (0..self.graph.arrows.len()).collect(), descents: Vec::new() }
            }
        };
        let edges = plain.uncleared.iter().copied().unique().take(GUARDED_EDGES + 1).collect_vec();
        let guarded = (edges.len() <= GUARDED_EDGES).then(|| self.frugal(&edges, &mut basis));
        let (outcome, premises) = guarded.flatten().unwrap_or((plain, Vec::new()));
        Proof { outcome, premises, basis }
    }

    /// An attempt with the guards of the edges, less those that a proof can do without.
    fn frugal(&self, edges: &[usize], basis: &mut Basis) -> Option<(Outcome, Vec<Premise>)> {
        let mut best = self.guarded(edges, &[], basis)?;
        if best.0.uncleared.is_empty() && (2..=PRUNED_PREMISES).contains(&best.1.len()) {
            let mut spared = Vec::new();
            for premise in best.1.clone() {
                spared.push(premise.predicate);
                match self.guarded(edges, &spared, basis) {
                    Some(smaller) if smaller.0.uncleared.is_empty() => best = smaller,
                    _ => _ = spared.pop(),
                }
            }
        }
        Some(best)
    }

    /// `None` if no guard tells anything.
    fn guarded(
        &self,
        edges: &[usize],
        spared: &[Predicate],
        basis: &mut Basis,
    ) -> Option<(Outcome, Vec<Premise>)> {
        let program = self.program;
        let (mut budget, mut premises) = (Budget::new(GUARD_STEPS), Vec::new());
        let mut consult = |predicate| {
            let is_open = program.is_open(predicate);
            basis.guards.push((predicate, is_open));
            !is_open && !(self.is_member)(predicate) && !spared.contains(&predicate)
        };
        let sharpen = |&edge: &usize| {
            let Edge { at, summary, link } = self.graph.arrows[edge].label;
            let statement = program.statement(at);
            let reading = statement.len as usize;
            budget.spend(reading + summary.links.len())?;
            let dependency = summary.dependency(statement, link)?;
            let (read, cases): (Vec<_>, Vec<_>) =
                guards(program, dependency, &mut consult).into_iter().unzip();
            cases.first()?;
            let passes = dependency.passes(&cases, reading, &mut budget).ok()?;
            // Passes for which the steps ran out may say less than the edge's own.
            budget.spend(1)?;
            premises.extend(read);
            Some((edge, passes))
        };
        let sharpened: Sharpened = edges.iter().filter_map(sharpen).collect();
        premises.sort_unstable();
        premises.dedup();
        (!sharpened.is_empty()).then(|| {
            basis.has_constants = true;
            (self.attempt(&sharpened, basis), premises)
        })
    }

    fn attempt(&self, sharpened: &Sharpened, basis: &mut Basis) -> Outcome {
        let Self { program, graph, .. } = self;
        let mut arrows = Vec::with_capacity(graph.arrows.len());
        for (edge, &Arrow { from, to, label }) in graph.arrows.iter().enumerate() {
            let passes = match sharpened.get(&edge) {
                Some(passes) => passes,
                None => label.link.passes().unwrap_or_default(),
            };
            arrows.extend(passes.iter().map(|pass| Arrow {
                from,
                to,
                label: Route::new(edge, pass),
            }));
        }
        // A descent reads the changes over and over, which is much quicker if they lie side by side.
        let changes = arrows.iter().flat_map(|arrow| arrow.label.changes).copied().collect_vec();
        let mut rest = &changes[..];
        for Arrow { label, .. } in &mut arrows {
            (label.changes, rest) = rest.split_at(label.changes.len());
        }
        let routes = Graph { nodes: graph.nodes, arrows };

        let has_constants = Cell::from_mut(&mut basis.has_constants);
        let is_placeholder = |edge: usize, name| {
            has_constants.set(true);
            program.placeholder(name, program.part_of(graph.arrows[edge].label.at)).is_some()
        };
        let budget = || Budget::new(STEPS + STEPS_PER_PASS * routes.arrows.len());
        let refined = shapes::refine(&routes, &is_placeholder, &mut budget());
        descent::clear(refined.as_ref().unwrap_or(&routes), &mut budget())
    }
}
