//! The bounded search for a proof that no ground atom of a component depends on itself.

use std::cell::Cell;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::budget::Budget;
use super::descent::{self, Outcome};
use super::graph::{Arrow, Graph};
use super::guards::guards;
use super::passes::Pass;
use super::rules::{Edge, Rules};
use super::shapes::{self, Route};
use crate::program::Program;
use crate::syntax::ast::Predicate;

/// The steps that shapes, and then descents, may take, besides so many for each pass.
const STEPS: usize = 50_000;
const STEPS_PER_PASS: usize = 32;

/// Guards are read anew for each verdict, so only for so many edges, and with so many steps.
const GUARDED_EDGES: usize = 64;
const GUARD_STEPS: usize = 200_000;

/// What the outcome depends on, besides the component's own rules.
#[derive(Default)]
pub struct Basis {
    /// Whether it matters which constants are placeholders.
    pub has_constants: bool,
    pub guards: Vec<Predicate>,
}

/// Passes that take the place of an edge's own, by the position of the edge.
type Sharpened = FxHashMap<usize, Box<[Pass]>>;

pub fn search(program: &Program, rules: &Rules, graph: &Graph<Edge>) -> (Outcome, Basis) {
    let mut basis = Basis::default();
    let mut outcome = match rules.text.is_telling {
        true => attempt(program, graph, &Sharpened::default(), &mut basis),
        false => Outcome { uncleared: (0..graph.arrows.len()).collect(), descents: Vec::new() },
    };
    let edges = outcome.uncleared.iter().copied().unique().take(GUARDED_EDGES + 1).collect_vec();
    if edges.len() <= GUARDED_EDGES {
        let sharpened = sharpen(program, rules, graph, edges, &mut basis);
        if !sharpened.is_empty() {
            basis.has_constants = true;
            outcome = attempt(program, graph, &sharpened, &mut basis);
        }
    }
    (outcome, basis)
}

fn attempt(
    program: &Program,
    graph: &Graph<Edge>,
    sharpened: &Sharpened,
    basis: &mut Basis,
) -> Outcome {
    let mut arrows = Vec::with_capacity(graph.arrows.len());
    for (edge, &Arrow { from, to, label }) in graph.arrows.iter().enumerate() {
        let passes = match sharpened.get(&edge) {
            Some(passes) => passes,
            None => label.link.passes().unwrap_or_default(),
        };
        arrows.extend(passes.iter().map(|pass| Arrow { from, to, label: Route::new(edge, pass) }));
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

fn sharpen(
    program: &Program,
    rules: &Rules,
    graph: &Graph<Edge>,
    edges: Vec<usize>,
    basis: &mut Basis,
) -> Sharpened {
    let mut budget = Budget::new(GUARD_STEPS);
    let mut consult = |predicate| {
        basis.guards.push(predicate);
        !rules.is_member(predicate)
    };
    let sharpen = |edge: usize| {
        let Edge { at, summary, link } = graph.arrows[edge].label;
        let statement = program.statement(at);
        let reading = statement.len as usize;
        budget.spend(reading + summary.links.len())?;
        let dependency = summary.dependency(statement, link)?;
        let guards = Some(guards(program, dependency, &mut consult)).filter(|it| !it.is_empty())?;
        let passes = dependency.passes(&guards, reading, &mut budget).ok()?;
        // Passes for which the steps ran out may say less than the edge's own.
        budget.spend(1).map(|()| (edge, passes))
    };
    edges.into_iter().filter_map(sharpen).collect()
}
