//! Splits predicates by the shapes of their atoms, so that `holds(on(X))` is not taken to depend on
//! itself through `holds(clear(X))`.
//!
//! It starts from atoms of which nothing is known and follows every rule whose head can match. A
//! loop of ground atoms, gone round often enough, ends up in a cycle of the shapes found that way.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::budget::Budget;
use super::change::Route;
use super::pattern::{DEPTH, Pattern, Unknown};
use crate::analysis::cycles::graph::{Arrow, Graph};
use crate::syntax::Name;

/// How many subterms of an atom are told apart.
const SUBTERMS: usize = 64;

/// Whether the patterns of a pass say anything about the shape of its support.
pub fn is_telling([_, support]: &[Box<[Pattern]>; 2]) -> bool {
    support.iter().any(Pattern::is_telling)
}

/// The graph of shapes for a graph of predicates, unless it would be the same or the budget runs
/// out. `is_placeholder` tells that about a constant in the rule of an edge.
pub fn refine<'a>(
    graph: &Graph<Route<'a>>,
    is_placeholder: &dyn Fn(usize, Name) -> bool,
    budget: &mut Budget,
) -> Option<Graph<Route<'a>>> {
    graph.arrows.iter().find(|arrow| is_telling(arrow.label.patterns))?;
    let exits = graph.exits();
    // The first nodes are the predicates with the empty shape, which says nothing.
    let mut nodes = (0..graph.nodes).map(|node| (node, Box::default())).collect_vec();
    let mut numbers: FxHashMap<(usize, Box<[Pattern]>), usize> = FxHashMap::default();
    let mut arrows = Vec::with_capacity(graph.arrows.len());
    let mut from = 0;
    while let Some((predicate, shape)) = nodes.get_mut(from).map(std::mem::take) {
        budget.spend(exits.of(predicate).len())?;
        for Arrow { to, label, .. } in exits.of(predicate).map(|exit| graph.arrows[exit]) {
            let is_placeholder = &|name| is_placeholder(label.edge, name);
            let matcher = Matcher { is_placeholder, bindings: Vec::new(), subterms: 0 };
            let Some(next) = matcher.follow(&shape, label) else { continue };
            let to = match next.is_empty() {
                true => to,
                false => *numbers.entry((to, next)).or_insert_with_key(|node| {
                    nodes.push(node.clone());
                    nodes.len() - 1
                }),
            };
            arrows.push(Arrow { from, to, label });
        }
        from += 1;
    }
    Some(Graph { nodes: nodes.len(), arrows })
}

struct Matcher<'a> {
    is_placeholder: &'a dyn Fn(Name) -> bool,
    bindings: Vec<(Unknown, &'a Pattern)>,
    /// How many have been built.
    subterms: usize,
}

impl<'a> Matcher<'a> {
    /// The shape of the support, unless the head cannot have the given shape.
    fn follow(mut self, shape: &'a [Pattern], route: Route<'a>) -> Option<Box<[Pattern]>> {
        let [head, support] = route.patterns;
        head.iter().zip(shape).all(|(pattern, shape)| self.matches(pattern, shape)).then(|| {
            let shape = support.iter().take(SUBTERMS).map(|pattern| self.build(pattern, 0));
            let shape: Box<[_]> = shape.collect();
            if shape.iter().any(Pattern::is_telling) { shape } else { Box::default() }
        })
    }

    fn matches(&mut self, pattern: &'a Pattern, shape: &'a Pattern) -> bool {
        use Pattern::*;
        match (pattern, shape) {
            (Any, _) | (_, Any) => true,
            (Variable(variable, excluded), _) => {
                let earlier = self.binding(*variable);
                self.bindings.push((*variable, shape));
                !self.is_among(shape, excluded) && earlier.is_none_or(|it| self.matches(it, shape))
            }
            _ if self.stands_for_any(pattern) => true,
            (_, Except(excluded)) => !self.is_among(pattern, excluded),
            (Except(excluded), _) => !self.is_among(shape, excluded),
            (Number, Integer(_)) | (Integer(_), Number) => true,
            (
                Function { name, negated, arguments },
                Function { name: other, negated: sign, arguments: parts },
            ) => {
                (name, negated, arguments.len()) == (other, sign, parts.len())
                    && arguments
                        .iter()
                        .zip(parts)
                        .all(|(pattern, part)| self.matches(pattern, part))
            }
            _ => pattern == shape,
        }
    }

    fn build(&mut self, pattern: &Pattern, depth: usize) -> Pattern {
        self.subterms += 1;
        if depth >= DEPTH || self.subterms > SUBTERMS || self.stands_for_any(pattern) {
            return Pattern::Any;
        }
        match pattern {
            Pattern::Variable(variable, excluded) => match self.binding(*variable) {
                Some(shape) => self.build(shape, depth),
                None => {
                    let excluded = excluded.iter().filter(|it| self.is_one_term(it)).cloned();
                    let excluded: Box<[_]> = excluded.collect();
                    if excluded.is_empty() { Pattern::Any } else { Pattern::Except(excluded) }
                }
            },
            &Pattern::Function { name, negated, ref arguments } => {
                let arguments = arguments.iter().map(|it| self.build(it, depth + 1)).collect();
                Pattern::Function { name, negated, arguments }
            }
            _ => pattern.clone(),
        }
    }

    fn binding(&self, variable: Unknown) -> Option<&'a Pattern> {
        self.bindings.iter().find(|(bound, _)| *bound == variable).map(|&(_, shape)| shape)
    }

    fn is_among(&self, pattern: &Pattern, terms: &[Pattern]) -> bool {
        terms.contains(pattern) && self.is_one_term(pattern)
    }

    fn is_one_term(&self, pattern: &Pattern) -> bool {
        match pattern {
            Pattern::Integer(_) | Pattern::String(_) => true,
            Pattern::Function { arguments, .. } => {
                !self.stands_for_any(pattern) && arguments.iter().all(|it| self.is_one_term(it))
            }
            _ => false,
        }
    }

    fn stands_for_any(&self, pattern: &Pattern) -> bool {
        matches!(pattern, Pattern::Function { name, arguments, .. }
            if arguments.is_empty() && (self.is_placeholder)(*name))
    }
}
