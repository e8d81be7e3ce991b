//! Finds the statements and claims whose arithmetic may wrap at 32 bits, even for small inputs.
//!
//! Proofs are about unbounded integers, and say so. That proviso is for large instances. It should
//! not be all that stands between `p(2**40).` and the verdict that `p` has a positive argument.
//!
//! So this estimates what the program's own numbers lead to if every input is 1. The shapes of
//! `analysis` bound what any input may lead to, by which nearly every `X+1` may wrap.

mod clause;

use std::hash::Hash;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::claims::Annotation;
use crate::program::{Location, Program};
use crate::syntax::Name;
use crate::syntax::ast::BinaryOperator;
use clause::{Clause, Node, Position};

/// How often sizes are carried round a cycle.
const ROUNDS: usize = 12;

/// Estimates of the largest absolute value of each argument.
type Arguments = FxHashMap<Position, f64>;

/// The size of each default, and the largest result on the way to it.
type Constants = FxHashMap<Name, (f64, f64)>;

/// The statements come first.
pub fn suspects(program: &Program, annotations: &[Annotation]) -> Vec<Location> {
    let statements = program.statements().flat_map(|(at, placed)| {
        let clauses = Clause::of_statement(&placed.statement).into_iter();
        clauses.map(move |clause| (program.location(at), clause))
    });
    let (statements, constants) = (statements.collect_vec(), constants(program));
    let (mut arguments, mut found) = (Arguments::default(), Vec::new());
    for _ in 0..ROUNDS {
        let before = arguments.clone();
        let wrapping =
            statements.iter().filter(|(_, clause)| wraps(clause, &constants, &mut arguments));
        found = wrapping.map(|(location, _)| *location).dedup().collect();
        if arguments == before {
            break;
        }
    }
    let wrapping = annotations.iter().filter(|annotation| {
        let mut clauses = annotation.sentence.iter().map(Clause::of_sentence);
        clauses.any(|clause| wraps(&clause, &constants, &mut arguments))
    });
    found.extend(wrapping.map(|annotation| annotation.location));
    found
}

fn constants(program: &Program) -> Constants {
    let mut constants = Constants::default();
    for (name, value) in program.definitions(program.declared_constants(), usize::MAX) {
        let mut sizes = Sizes { constants: &constants, variables: FxHashMap::default(), peak: 0.0 };
        let estimate = (sizes.size(&clause::written(value)), sizes.peak);
        constants.insert(name, estimate);
    }
    constants
}

/// Also raises the arguments that the clause derives.
fn wraps<V: Copy + Eq + Hash>(
    clause: &Clause<V>,
    constants: &Constants,
    arguments: &mut Arguments,
) -> bool {
    let mut sizes = Sizes { constants, variables: FxHashMap::default(), peak: 0.0 };
    for (position, pattern) in &clause.reads {
        sizes.unify(pattern, arguments.get(position).copied().unwrap_or(1.0), &[]);
    }
    sizes.compare(&clause.comparisons);
    sizes.peak = 0.0;
    clause.terms.iter().for_each(|term| _ = sizes.size(term));
    for (position, term) in &clause.derives {
        let size = sizes.size(term);
        let known = arguments.entry(*position).or_insert(size);
        *known = known.max(size);
    }
    sizes.peak > f64::from(i32::MAX)
}

struct Sizes<'a, V> {
    constants: &'a Constants,
    variables: FxHashMap<V, f64>,
    /// The largest result of an operation.
    peak: f64,
}

impl<V: Copy + Eq + Hash> Sizes<'_, V> {
    /// Atoms and numerals bound a variable. Other variables do so only where no atom does.
    fn compare(&mut self, comparisons: &[Vec<Node<V>>]) {
        let matched = self.variables.keys().copied().collect_vec();
        for sides in comparisons.iter().chain(comparisons.iter().rev()) {
            let is_limit = sides.iter().flat_map(Node::variables).all_equal();
            for (index, side) in sides.iter().enumerate() {
                let others = sides.iter().enumerate().filter(|(other, _)| *other != index);
                let size = others.map(|(_, other)| self.size(other)).fold(1.0, f64::max);
                self.unify(side, size, if is_limit { &[] } else { &matched });
            }
        }
    }

    /// Raises the variables that clingo can solve the pattern for, as X in `f(2*X+1)`.
    fn unify(&mut self, pattern: &Node<V>, size: f64, spared: &[V]) {
        use BinaryOperator::{Add, Multiply, Subtract};
        match pattern {
            Node::Variable(variable) if !spared.contains(variable) => {
                let known = self.variables.entry(*variable).or_insert(size);
                *known = known.max(size);
            }
            Node::Largest(parts) => parts.iter().for_each(|part| self.unify(part, size, spared)),
            Node::Operation(operator @ (Add | Subtract | Multiply), operands) => {
                let [left, right] = &**operands;
                for (open, other) in [(left, right), (right, left)] {
                    if other.variables().is_empty() {
                        let other = self.size(other).max(1.0);
                        let size = if *operator == Multiply { size / other } else { size + other };
                        self.unify(open, size, spared);
                    }
                }
            }
            _ => {}
        }
    }

    fn largest(&mut self, nodes: &[Node<V>]) -> f64 {
        nodes.iter().map(|node| self.size(node)).fold(1.0, f64::max)
    }

    fn size(&mut self, node: &Node<V>) -> f64 {
        let (operator, [left, right]) = match node {
            Node::Number(size) => return *size,
            Node::Constant(name) => {
                let (size, peak) = self.constants.get(name).copied().unwrap_or((1.0, 0.0));
                self.peak = self.peak.max(peak);
                return size;
            }
            Node::Variable(it) => return self.variables.get(it).copied().unwrap_or(1.0),
            Node::Largest(parts) | Node::Extremum(parts) => return self.largest(parts),
            Node::Sum(weights) => {
                // Two tuples may wrap. The value is not doubled, or a recursion would blow it up.
                let weight = self.largest(weights);
                self.peak = self.peak.max(2.0 * weight);
                return weight;
            }
            Node::Operation(operator, operands) => {
                (operator, operands.each_ref().map(|operand| self.size(operand)))
            }
        };
        let result = match operator {
            BinaryOperator::Add | BinaryOperator::Subtract => left + right,
            BinaryOperator::Multiply => left * right,
            BinaryOperator::Power => left.powf(right),
            BinaryOperator::Divide => left,
            BinaryOperator::Remainder => left.min(right),
            BinaryOperator::And | BinaryOperator::Or | BinaryOperator::Xor => left.max(right),
        };
        self.peak = self.peak.max(result);
        result
    }
}
