//! Which arguments of a predicate are integers in every stable model.
//!
//! An argument is if each rule makes it one, provided that the arguments of its positive body are
//! as claimed. By induction on derivations that is sound even if the claims are circular.

mod evidence;
mod search;

use std::sync::Arc;

use dashmap::DashMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{Program, StatementRef};
use crate::syntax::ast::{Literal, Predicate, Rule, Term};
use evidence::Evidence;
pub use search::Search;

/// An argument of a predicate, by its index.
pub type Position = (Predicate, usize);

/// The search stops after the round in which it has met so many positions, and takes those beyond
/// to be general. So an answer never costs the whole program, and needs no update after an edit.
const HORIZON: usize = 100;

/// It also stops so many rules away from its start.
const ROUNDS: usize = 20;

/// Answers for one version of a program, computed when asked.
#[derive(Debug, Default)]
pub struct Signatures {
    answers: DashMap<Position, bool, FxBuildHasher>,
    evidence: DashMap<Position, Option<Arc<Evidence>>, FxBuildHasher>,
}

impl Program {
    /// Whether an argument of a predicate is an integer in every stable model, whatever facts an
    /// instance gives for the open predicates.
    pub fn is_integer(&self, predicate: Predicate, argument: usize) -> bool {
        self.entry(predicate).is_some_and(|entry| !entry.is_input() || !self.is_open(predicate))
            && self.findings.signatures.is_integer(self, (predicate, argument))
    }

    /// Whether a term of a rule in statement `at` is an integer wherever the body and the condition
    /// hold.
    pub fn is_integer_in(
        &self,
        at: StatementRef,
        rule: &Rule,
        condition: &[Literal],
        term: &Term,
    ) -> bool {
        let is_integer = |name| self.is_integer_constant(name, at);
        let mut search = Search::new(rule, condition, &[], &is_integer);
        search.is_integer(term)
            || search
                .sources
                .iter()
                .any(|&(predicate, argument)| self.is_integer(predicate, argument))
    }
}

impl Signatures {
    fn is_integer(&self, program: &Program, position: Position) -> bool {
        if let Some(answer) = self.answers.get(&position) {
            return *answer;
        }
        let answer = self.evidence(program, position).is_some() && {
            let (positions, mut nodes) = self.explore(program, position);
            // Whether a predicate is open may take a walk round its cycle, so that is asked last.
            solve(&nodes) && {
                for (node, (predicate, _)) in nodes.iter_mut().zip(positions) {
                    node.is_possible = node.is_possible && !program.is_open(predicate);
                }
                solve(&nodes)
            }
        };
        self.answers.insert(position, answer);
        answer
    }

    fn evidence(&self, program: &Program, position: Position) -> Option<Arc<Evidence>> {
        if let Some(known) = self.evidence.get(&position) {
            return known.clone();
        }
        let found = Evidence::gather(program, position).map(Arc::new);
        self.evidence.insert(position, found.clone());
        found
    }

    /// The positions that `root` rests on, with `root` first.
    fn explore(&self, program: &Program, root: Position) -> (Vec<Position>, Vec<Node>) {
        let mut positions = vec![root];
        let mut numbers = FxHashMap::from_iter([(root, 0)]);
        let mut nodes: Vec<Node> = Vec::new();
        for _ in 0..ROUNDS {
            if nodes.len() >= positions.len().min(HORIZON) {
                break;
            }
            for index in nodes.len()..positions.len() {
                let Some(evidence) = self.evidence(program, positions[index]) else {
                    nodes.push(Node::default());
                    continue;
                };
                let mut number = |&position: &Position| {
                    *numbers.entry(position).or_insert_with(|| {
                        positions.push(position);
                        positions.len() - 1
                    })
                };
                let needs = evidence
                    .needs
                    .iter()
                    .map(|any| any.iter().map(&mut number).collect())
                    .collect();
                nodes.push(Node { is_possible: true, is_founded: evidence.is_founded, needs });
            }
        }
        nodes.resize_with(positions.len(), Node::default);
        (positions, nodes)
    }
}

#[derive(Default)]
struct Node {
    is_possible: bool,
    is_founded: bool,
    /// Of each list, one node must be an integer.
    needs: Vec<Vec<usize>>,
}

/// Whether the first node survives the elimination of all that lack support, and rests on some
/// actual integer. Without one the claim would only exploit that an input is empty.
fn solve(nodes: &[Node]) -> bool {
    let mut alive: Vec<bool> = nodes.iter().map(|node| node.is_possible).collect();
    let mut changed = true;
    while std::mem::take(&mut changed) && alive[0] {
        for (index, node) in nodes.iter().enumerate().rev() {
            if alive[index] && !node.needs.iter().all(|any| any.iter().any(|&other| alive[other])) {
                (alive[index], changed) = (false, true);
            }
        }
    }
    let mut pending = vec![0];
    while let Some(index) = pending.pop() {
        if std::mem::take(&mut alive[index]) {
            if nodes[index].is_founded {
                return true;
            }
            pending.extend(nodes[index].needs.iter().flatten());
        }
    }
    false
}
