//! Finds the statements whose arithmetic may wrap at 32 bits, even for small inputs.
//!
//! Proofs are about unbounded integers, and say so. That proviso is for large instances. It should
//! not be all that stands between `p(2**40).` and the verdict that `p` has a positive argument.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::program::{Program, StatementRef};
use crate::syntax::ast::*;
use crate::syntax::{Name, variable_names};

/// How often sizes are carried round a cycle.
const ROUNDS: usize = 12;

/// How many `#const` definitions are followed, so that circular ones end.
const DEFINITIONS: usize = 8;

/// Estimates of the largest absolute value in each place.
struct Sizes<'a> {
    program: &'a Program,
    arguments: FxHashMap<(Predicate, usize), f64>,
    /// Those of the current rule.
    variables: FxHashMap<Name, f64>,
    /// The largest result of an operation in the current statement.
    peak: f64,
}

pub fn suspects(program: &Program) -> Vec<StatementRef> {
    let (arguments, variables) = Default::default();
    let mut sizes = Sizes { program, arguments, variables, peak: 0.0 };
    let mut found = Vec::new();
    for _ in 0..ROUNDS {
        let before = sizes.arguments.clone();
        let statements = program.statements().filter(|(_, it)| sizes.overflows(&it.statement));
        found = statements.map(|(at, _)| at).collect();
        if sizes.arguments == before {
            break;
        }
    }
    found
}

impl Sizes<'_> {
    fn overflows(&mut self, statement: &Statement) -> bool {
        self.peak = 0.0;
        match &statement.kind {
            StatementKind::Fact(atom) => self.derive(atom),
            other => other.rules().iter().for_each(|rule| self.rule(rule)),
        }
        self.peak > f64::from(i32::MAX)
    }

    fn rule(&mut self, rule: &Rule) {
        self.bind(rule);
        rule.regions(&mut |region| region.walk(&mut |term| _ = self.size(term, DEFINITIONS)));
        rule.derivations().for_each(|derivation| self.derive(derivation.atom));
    }

    /// Atoms and numerals bound a variable. Other variables do so only where no atom does.
    fn bind(&mut self, rule: &Rule) {
        self.variables.clear();
        let heads = rule.derivations().map(|derivation| derivation.atom).collect_vec();
        let mut comparisons = Vec::new();
        rule.for_each_literal(&mut |literal| match literal.positive_atom() {
            Some(atom) if !heads.iter().any(|&head| std::ptr::eq(head, atom)) => self.matches(atom),
            _ if literal.atom().is_none() => comparisons.push(literal.terms().collect_vec()),
            _ => {}
        });
        for aggregate in rule.aggregates() {
            let weights = aggregate.elements.iter().filter_map(|element| element.tuple.first());
            let weights = weights.filter(|_| aggregate.function != Some(AggregateFunction::Count));
            comparisons.push(aggregate.guards().map(|it| &it.term).chain(weights).collect());
        }
        let matched = self.variables.keys().copied().collect_vec();
        for terms in comparisons.iter().chain(comparisons.iter().rev()) {
            let size = terms.iter().map(|it| self.size(it, DEFINITIONS)).fold(1.0, f64::max);
            let is_limit = variable_names(terms.iter().copied()).len() == 1;
            for term in terms {
                match term.kind {
                    TermKind::Variable(name) if is_limit || !matched.contains(&name) => {
                        self.raise(name, size)
                    }
                    _ => {}
                }
            }
        }
    }

    fn matches(&mut self, atom: &Atom) {
        for row in &atom.rows {
            for (index, term) in row.iter().enumerate() {
                let size = self.arguments.get(&(atom.predicate(row), index)).copied();
                self.unify(term, size.unwrap_or(1.0));
            }
        }
    }

    fn unify(&mut self, pattern: &Term, size: f64) {
        match &pattern.kind {
            TermKind::Variable(name) => self.raise(*name, size),
            TermKind::Function(_, terms) => terms.iter().for_each(|term| self.unify(term, size)),
            _ => {}
        }
    }

    fn raise(&mut self, variable: Name, size: f64) {
        let known = self.variables.entry(variable).or_insert(size);
        *known = known.max(size);
    }

    fn derive(&mut self, atom: &Atom) {
        for row in &atom.rows {
            for (index, term) in row.iter().enumerate() {
                let size = self.size(term, DEFINITIONS);
                let known = self.arguments.entry((atom.predicate(row), index)).or_insert(size);
                *known = known.max(size);
            }
        }
    }

    fn size(&mut self, term: &Term, definitions: usize) -> f64 {
        let sizes = term.children().iter().map(|it| self.size(it, definitions)).collect_vec();
        let result = match (&term.kind, &sizes[..]) {
            (TermKind::Integer(integer), _) => return f64::from(*integer).abs(),
            (TermKind::Variable(name), _) => {
                return self.variables.get(name).copied().unwrap_or(1.0);
            }
            (TermKind::Constant(name), _) => {
                let value = self.program.default_of(*name).filter(|_| definitions > 0);
                return value.map_or(1.0, |value| self.size(value, definitions - 1));
            }
            (TermKind::Binary(operator, _), &[left, right]) => match operator {
                BinaryOperator::Add | BinaryOperator::Subtract => left + right,
                BinaryOperator::Multiply => left * right,
                BinaryOperator::Power => left.powf(right),
                BinaryOperator::Divide => left,
                BinaryOperator::Remainder => left.min(right),
                BinaryOperator::And | BinaryOperator::Or | BinaryOperator::Xor => left.max(right),
            },
            (TermKind::Unary(..), &[operand]) => operand,
            _ => return sizes.into_iter().fold(1.0, f64::max),
        };
        self.peak = self.peak.max(result);
        result
    }
}
