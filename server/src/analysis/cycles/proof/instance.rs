//! What holds of the terms in every ground instance of a rule: their values, sizes and patterns.
//!
//! Values are reasoned about as integers even where they may be other terms. That is sound because
//! clingo orders all terms, and the finitely many others of one instance can be given integers
//! beyond those that occur, in the same order. Arithmetic on them would drop the instance.

use super::budget::Budget;
use super::inequalities::{Inequalities, Signs};
use super::pattern::{DEPTH, Pattern, Side, Unknown};
use crate::analysis::linear::Sum;
use crate::syntax::Name;
use crate::syntax::ast::*;

#[derive(Clone, Copy)]
pub struct Sided<'a> {
    pub term: &'a Term,
    pub side: Side,
}

impl Sided<'_> {
    pub fn children(self) -> impl Iterator<Item = Self> {
        self.term.children().iter().map(move |term| Self { term, ..self })
    }

    fn child(self, index: usize) -> Self {
        Self { term: &self.term.children()[index], ..self }
    }
}

/// Steps of this size could go round clingo's 32 bits within a small program.
const LARGE: i64 = 1 << 20;

/// How many equations of a rule serve as definitions, and how many one term follows in a row.
const DEFINITIONS: usize = 16;

/// How many subterms are counted to tell the size of a term.
const COUNTED: usize = 256;

pub struct Instance<'a> {
    /// `None` if all variables in question are global.
    globals: Option<&'a [Name]>,
    inequalities: Inequalities<Unknown>,
    /// From equations such as `X = f(Y)`.
    definitions: Vec<(Unknown, Sided<'a>)>,
    /// From comparisons such as `X != a`.
    exclusions: Vec<(Unknown, Sided<'a>)>,
    hidden: Vec<Name>,
    /// The variables and constants that were seen in arithmetic.
    integers: Vec<Unknown>,
}

impl<'a> Instance<'a> {
    pub fn new(globals: Option<&'a [Name]>) -> Self {
        let (definitions, exclusions, hidden, integers) = Default::default();
        Self {
            globals,
            inequalities: Inequalities::new(),
            definitions,
            exclusions,
            hidden,
            integers,
        }
    }

    /// Keeps constants out of patterns: the parameters of another rule's part can be any terms.
    pub fn hide(&mut self, constants: impl Iterator<Item = Name>) {
        self.hidden.extend(constants);
    }

    /// Takes a literal for granted, if it is a comparison.
    pub fn assume(&mut self, literal: &'a Literal, side: Side) {
        let LiteralKind::Comparison(first, links) = &literal.kind else { return };
        let is_negated = literal.sign == Sign::Not;
        if is_negated && links.len() > 1 {
            return;
        }
        let mut left = Sided { term: first, side };
        for (relation, term) in links {
            let right = Sided { term, side };
            self.relate(left, if is_negated { relation.negated() } else { *relation }, right);
            left = right;
        }
    }

    pub fn relate(&mut self, left: Sided<'a>, relation: Relation, right: Sided<'a>) {
        if let (TermKind::Function(..), Relation::Equal, TermKind::Function(..)) =
            (&left.term.kind, relation, &right.term.kind)
        {
            let arguments = left.children().zip(right.children());
            return arguments.for_each(|(left, right)| self.relate(left, relation, right));
        }
        if let Some(difference) = self.value(left).minus(&self.value(right)) {
            self.inequalities.assume(difference, relation);
        }
        let (left, right) = (self.resolved(left), self.resolved(right));
        let (variable, other) = match (self.variable(left), self.variable(right)) {
            (Some(variable), other) if other != Some(variable) => (variable, right),
            (None, Some(variable)) => (variable, left),
            _ => return,
        };
        let list = match relation {
            Relation::Equal => &mut self.definitions,
            Relation::NotEqual if other.term.is_precomputed() => &mut self.exclusions,
            _ => return,
        };
        if list.len() < DEFINITIONS {
            list.push((variable, other));
        }
    }

    /// Takes `term relation 0` for granted, unless it cannot hold.
    pub fn require(&mut self, term: Sided, relation: Relation, budget: &mut Budget) -> Option<()> {
        let value = self.value(term);
        let Signs { negative, zero, positive } = self.signs(&value, budget);
        self.inequalities.assume(value, relation);
        let mut cases = [(negative, -1), (zero, 0), (positive, 1)].into_iter();
        cases.any(|(is_possible, sign)| is_possible && relation.accepts(sign.cmp(&0))).then_some(())
    }

    pub fn signs(&self, sum: &Sum<Unknown>, budget: &mut Budget) -> Signs {
        self.inequalities.signs(sum, budget)
    }

    fn variable(&self, sided: Sided) -> Option<Unknown> {
        matches!(sided.term.kind, TermKind::Variable(_)).then(|| self.unknown(sided))
    }

    fn unknown(&self, Sided { term, side }: Sided) -> Unknown {
        let is_foreign = matches!(side, Side::Definition(_));
        match term.kind {
            TermKind::Constant(name) => Unknown::Named(name, is_foreign.then_some(side)),
            TermKind::Variable(name) => {
                let is_local = self.globals.is_some_and(|globals| !globals.contains(&name));
                Unknown::Named(name, (is_foreign || is_local).then_some(side))
            }
            _ => Unknown::Term(term.span, side),
        }
    }

    /// The term that equations say a variable is, or else the term itself.
    pub fn resolved(&self, sided: Sided<'a>) -> Sided<'a> {
        let definition = |&sided: &Sided| {
            let variable = self.variable(sided)?;
            self.definitions.iter().find(|(defined, _)| *defined == variable).map(|&(_, it)| it)
        };
        std::iter::successors(Some(sided), definition).take(DEFINITIONS).last().unwrap_or(sided)
    }

    /// Also takes for granted what the term implies, such as the ends of an interval in it.
    pub fn value(&mut self, sided: Sided) -> Sum<Unknown> {
        self.sum(sided, is_arithmetic(sided.term))
    }

    fn sum(&mut self, sided: Sided, is_integer: bool) -> Sum<Unknown> {
        let is_small = |sum: &Sum<Unknown>| {
            let coefficients = sum.terms().iter().map(|&(_, coefficient)| coefficient);
            coefficients.chain([sum.constant()]).all(|number| number.abs() < LARGE)
        };
        let linear = match sided.term.kind {
            TermKind::Integer(number) => return Sum::number(number),
            // On other terms than integers, a minus does not reverse the order.
            TermKind::Unary(UnaryOperator::Minus, _)
                if is_integer || self.integers.contains(&self.unknown(sided.child(0))) =>
            {
                self.sum(sided.child(0), true).times(-1)
            }
            TermKind::Binary(operator, _) => self.operation(operator, sided),
            TermKind::Variable(_) | TermKind::Constant(_) if is_integer => {
                self.integers.push(self.unknown(sided));
                None
            }
            TermKind::Unary(UnaryOperator::Absolute, _) => {
                self.inequalities.assume(Sum::unknown(self.unknown(sided)), Relation::GreaterEqual);
                None
            }
            TermKind::Interval(_) => {
                for (end, relation) in [(0, Relation::GreaterEqual), (1, Relation::LessEqual)] {
                    let end = self.sum(sided.child(end), true);
                    if let Some(distance) = Sum::unknown(self.unknown(sided)).minus(&end) {
                        self.inequalities.assume(distance, relation);
                    }
                }
                None
            }
            _ => None,
        };
        linear.filter(is_small).unwrap_or_else(|| Sum::unknown(self.unknown(sided)))
    }

    fn operation(&mut self, operator: BinaryOperator, sided: Sided) -> Option<Sum<Unknown>> {
        let (left, right) = (self.sum(sided.child(0), true), self.sum(sided.child(1), true));
        match (operator, left.as_number(), right.as_number()) {
            (_, Some(left), Some(right)) => {
                operator.apply(left.try_into().ok()?, right.try_into().ok()?).map(Sum::number)
            }
            (BinaryOperator::Add, ..) => left.plus(&right),
            (BinaryOperator::Subtract, ..) => left.minus(&right),
            (BinaryOperator::Multiply, Some(factor), _) => right.times(factor),
            (BinaryOperator::Multiply, _, Some(factor)) => left.times(factor),
            _ => None,
        }
    }

    /// The number of symbols in the term's value. Each unknown stands for its own number.
    pub fn size(&self, sided: Sided<'a>) -> Option<Sum<Unknown>> {
        let (mut size, mut pending) = (Sum::number(0), vec![sided]);
        for _ in 0..COUNTED {
            let Some(next) = pending.pop() else { return Some(size) };
            let next = self.resolved(next);
            size = match next.term.kind {
                TermKind::Function(..) => {
                    pending.extend(next.children());
                    size.offset(1)
                }
                _ if is_arithmetic(next.term) => size.offset(1),
                _ => size.plus(&Sum::unknown(self.unknown(next)))?,
            };
        }
        None
    }

    /// The pattern of a term that stands `depth` levels inside an atom.
    pub fn pattern(&self, sided: Sided<'a>, depth: usize, budget: &mut Budget) -> Pattern {
        if depth >= DEPTH || budget.spend(1).is_none() {
            return Pattern::Any;
        }
        let sided = self.resolved(sided);
        match sided.term.kind {
            TermKind::Integer(number) => Pattern::Integer(number),
            TermKind::String(text) => Pattern::String(text),
            TermKind::Constant(name) if self.hidden.contains(&name) => Pattern::Any,
            TermKind::Constant(name) | TermKind::Function(name, _) => {
                let arguments = sided.children().map(|it| self.pattern(it, depth + 1, budget));
                Pattern::Function { name, negated: false, arguments: arguments.collect() }
            }
            TermKind::Variable(_) => {
                let variable = self.unknown(sided);
                let excluded = self.exclusions.iter().filter(|(other, _)| *other == variable);
                let excluded = excluded.map(|&(_, term)| self.pattern(term, depth, budget));
                Pattern::Variable(variable, excluded.collect())
            }
            _ if is_arithmetic(sided.term) => Pattern::Number,
            TermKind::Unary(UnaryOperator::Minus, ref operand)
                if matches!(operand.kind, TermKind::Constant(_) | TermKind::Function(..)) =>
            {
                self.pattern(sided.child(0), depth, budget).negated()
            }
            _ => Pattern::Any,
        }
    }
}

/// Whether every value of the term is an integer.
fn is_arithmetic(term: &Term) -> bool {
    match &term.kind {
        TermKind::Unary(UnaryOperator::Minus, operand) => is_arithmetic(operand),
        TermKind::Integer(_)
        | TermKind::Unary(..)
        | TermKind::Binary(..)
        | TermKind::Interval(_) => true,
        _ => false,
    }
}
