//! Why an atom is true or false in an answer set. No solver is needed for that.

mod allowed;
mod atoms;
mod blocks;
mod catalog;
mod costs;
mod loops;
mod misses;
mod nearest;
mod oddities;
mod pattern;
mod premises;
mod probe;
mod reach;
mod supports;
mod traces;
mod violations;

use std::collections::VecDeque;

use itertools::Itertools;
use rustc_hash::FxHashMap;

pub use allowed::Loophole;
pub use catalog::Catalog;
pub use costs::{Charge, Cost};
pub use oddities::Oddity;
pub use violations::instance_text;

use super::tree::{Node, SEE_ABOVE};
use crate::derive::{Subject, World};
use crate::logic::evaluate::Value;

/// Readers of JSON have limits on nesting.
const DEPTH: usize = 60;

pub struct Reasoner<'a> {
    subject: &'a Subject<'a>,
    world: &'a World,
    catalog: &'a mut Catalog,
    /// Whether time is up.
    is_over: &'a dyn Fn() -> bool,
    derived: supports::Derived,
    /// The goal that is a term of a `#show` statement, and no atom.
    term: Option<Value>,
}

/// The first step of the reasons of each atom, until it takes its place in the tree.
type Steps = FxHashMap<Value, Option<Node>>;

impl<'a> Reasoner<'a> {
    pub fn new(
        subject: &'a Subject,
        world: &'a World,
        catalog: &'a mut Catalog,
        is_over: &'a dyn Fn() -> bool,
    ) -> Self {
        Self { subject, world, catalog, is_over, derived: FxHashMap::default(), term: None }
    }

    /// The tree of an atom or a shown term, with the reasons of at most `budget` atoms.
    pub fn explain(&mut self, atom: &Value, budget: usize) -> Node {
        let holds = self.world.atoms.contains(atom);
        self.term = (!holds).then(|| atom.clone());
        if self.term.is_some() && self.supports(atom, 1).is_empty() {
            self.term = None;
        }
        let mut root = premises::goal(atom.clone(), holds || self.term.is_some());
        root.atom.take_if(|it| self.term.is_some() || it.predicate().is_none());
        self.grow(std::slice::from_mut(&mut root), budget);
        root
    }

    /// An instance that supports a true atom, whether or not that goes round in a circle.
    pub fn support(&mut self, atom: &Value) -> Node {
        let support = self.supports(atom, 1).into_iter().next();
        let rules = support.map(|it| self.applied(atom, &it, false)).into_iter().collect();
        Node { rules, ..premises::goal(atom.clone(), true) }
    }

    /// The atoms nearest to the roots are explained first.
    fn grow(&mut self, roots: &mut [Node], budget: usize) {
        let (mut steps, mut open) = (Steps::default(), VecDeque::new());
        roots.iter_mut().for_each(|root| self.gather(root, &mut open));
        while let Some(mut node) = open.pop_front() {
            let Some(goal) = node.goal.take().filter(|it| !steps.contains_key(it)) else {
                continue;
            };
            if steps.len() >= budget || !steps.is_empty() && (self.is_over)() {
                break;
            }
            if node.holds {
                self.why(&goal, &mut node)
            } else {
                self.why_not(&goal, &mut node)
            }
            node.children_mut().for_each(|child| self.gather(child, &mut open));
            steps.insert(goal, Some(node));
        }
        let mut assembly = Assembly { steps, first: FxHashMap::default(), path: Vec::new() };
        roots.iter_mut().for_each(|root| assembly.fill(root));
    }

    /// States the facts below a node, and lists its other atoms.
    fn gather(&mut self, node: &mut Node, open: &mut VecDeque<Node>) {
        match node.goal.clone() {
            Some(goal) if node.holds && self.state_fact(&goal, node) => node.goal = None,
            Some(_) => open.push_back(node.clone()),
            None => node.children_mut().for_each(|child| self.gather(child, open)),
        }
    }
}

/// Puts each step where its atom first occurs.
struct Assembly {
    steps: Steps,
    /// What is said where an atom occurs again.
    first: FxHashMap<Value, Node>,
    /// The atoms above the current node, with their truth.
    path: Vec<(Value, bool)>,
}

impl Assembly {
    fn fill(&mut self, node: &mut Node) {
        let Some(goal) = node.goal.take() else {
            return node.children_mut().for_each(|child| self.fill(child));
        };
        if let Some(index) = self.path.iter().rposition(|it| it.0 == goal) {
            return self.close_loop(index, node);
        }
        let is_negated = node.is_negated;
        if let Some(first) = self.first.get(&goal) {
            return *node = Node { is_negated, ..first.clone() };
        }
        let step = self.steps.get_mut(&goal).filter(|_| self.path.len() < DEPTH);
        let Some(step) = step.and_then(Option::take) else { return node.is_cut = true };
        *node = Node { is_negated, ..step };
        let again = match node.children().next() {
            None => node.clone(),
            Some(_) => {
                let bare = premises::goal(goal.clone(), node.holds).remarked(SEE_ABOVE);
                let Node { origin, is_settled, .. } = *node;
                Node { atom: node.atom.clone(), goal: None, origin, is_settled, ..bare }
            }
        };
        self.first.insert(goal.clone(), again);
        self.path.push((goal, node.holds));
        node.children_mut().for_each(|child| self.fill(child));
        self.path.pop();
    }

    fn close_loop(&self, index: usize, node: &mut Node) {
        let way = &self.path[index..];
        let needs = way[1..].iter().chain(&way[..1]).map(|it| &it.0);
        node.remark = Some(match way {
            _ if way.iter().any(|it| it.1) => SEE_ABOVE.into(),
            [only] if pattern::has_gap(&only.0) => {
                format!("an unfounded loop: any {} needs one first", only.0)
            }
            [only] => format!("an unfounded loop: {} needs itself", only.0),
            _ => {
                format!("an unfounded loop: {} needs {}", way[0].0, needs.format(", which needs "))
            }
        });
        // Only below a false atom can a true one come up again without seeming to rest on itself.
        if node.holds && way.iter().all(|it| it.1 || pattern::has_gap(&it.0)) {
            node.atom = None;
        }
    }
}
