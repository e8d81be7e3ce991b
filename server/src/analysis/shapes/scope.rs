//! The shapes of the terms of one rule.

use std::cell::Cell;

use super::Atoms;
use super::shape::{Names, Shape};
use crate::program::Placeholder;
use crate::syntax::ast::*;
use crate::syntax::{Name, plain_literals};

/// How many equations in a row are followed to find the shape of a variable.
const EQUATIONS: usize = 3;

/// How many literals are looked at for one term.
const FUEL: usize = 500;

/// What a rule cannot tell by itself.
pub trait Surroundings {
    fn atoms(&self, predicate: Predicate) -> Atoms;

    fn placeholder(&self, name: Name) -> Option<Placeholder<'_>>;
}

/// The literals that bind the variables at some place of a rule.
#[derive(Clone, Copy)]
pub struct Scope<'a> {
    pub around: &'a dyn Surroundings,
    pub body: &'a [BodyItem],
    pub condition: &'a [Literal],
}

impl<'a> Scope<'a> {
    pub fn literals(self) -> impl Iterator<Item = &'a Literal> + Clone {
        self.condition.iter().chain(plain_literals(self.body))
    }

    /// It has every value that the term takes in an instance of the rule.
    pub fn shape(self, term: &Term) -> Shape {
        Search { scope: self, fuel: Cell::new(FUEL) }.term(term, EQUATIONS)
    }
}

struct Search<'a> {
    scope: Scope<'a>,
    fuel: Cell<usize>,
}

impl Search<'_> {
    fn term(&self, term: &Term, equations: usize) -> Shape {
        let inner = |term| self.term(term, equations);
        if let Some(number) = term.as_integer() {
            return Shape::between(number, number);
        }
        match &term.kind {
            &TermKind::Constant(name) => self.constant(name),
            &TermKind::String(text) => Shape { strings: Names::one(text, ()), ..Shape::default() },
            TermKind::Infimum | TermKind::Supremum => {
                Shape { has_others: true, ..Shape::default() }
            }
            &TermKind::Variable(name) => self.variable(name, equations),
            TermKind::Anonymous | TermKind::Call(..) => Shape::ANY,
            TermKind::Function(name, terms) => {
                Shape::function(*name, terms.iter().map(inner).collect())
            }
            TermKind::Unary(UnaryOperator::Minus, operand) if inner(operand).has_symbols() => {
                Shape::ANY
            }
            TermKind::Integer(_) | TermKind::Unary(..) | TermKind::Binary(..) => Shape::integer(),
            TermKind::Interval(ends) => Shape::between(
                ends[0].as_integer().unwrap_or(i32::MIN),
                ends[1].as_integer().unwrap_or(i32::MAX),
            ),
            TermKind::Pool(terms) => terms.iter().fold(Shape::default(), |mut all, term| {
                all.join(&inner(term));
                all
            }),
        }
    }

    fn constant(&self, name: Name) -> Shape {
        let Some(placeholder) = self.scope.around.placeholder(name) else {
            return Shape { constants: Names::one(name, ()), ..Shape::default() };
        };
        match placeholder.default.map(|it| &it.kind) {
            Some(TermKind::String(_)) => Shape { strings: Names::All, ..Shape::default() },
            _ if placeholder.is_integer => Shape::integer(),
            _ => Shape::ANY,
        }
    }

    fn variable(&self, name: Name, equations: usize) -> Shape {
        let mut shape = Shape::ANY;
        let mut narrow = |other: &Shape| shape = shape.meet(other);
        let has_fuel = |_: &&Literal| self.fuel.replace(self.fuel.get().saturating_sub(1)) > 0;
        let literals = self.scope.literals().take_while(has_fuel);
        for literal in literals.filter(|it| it.sign == Sign::Positive) {
            match &literal.kind {
                LiteralKind::Atom(atom) if atom.terms().any(|it| it.has_variable(name)) => {
                    if let [row] = &*atom.rows
                        && let Atoms::Some(summary) = self.scope.around.atoms(atom.predicate(row))
                    {
                        for (pattern, shape) in row.iter().zip(&summary.arguments) {
                            matched(pattern, shape, name, &mut narrow);
                        }
                    }
                }
                LiteralKind::Comparison(..) if equations > 0 => {
                    let equated = literal.comparisons().filter(|it| it.1 == Relation::Equal);
                    for (pattern, value) in equated.flat_map(|(a, _, b)| [(a, b), (b, a)]) {
                        if pattern.has_variable(name) && !value.has_variable(name) {
                            matched(pattern, &self.term(value, equations - 1), name, &mut narrow);
                        }
                    }
                }
                _ => {}
            }
        }
        if self.scope.body.iter().take(FUEL).any(|item| assigns_number(item, name)) {
            narrow(&Shape::integer());
        }
        shape
    }
}

/// Reports what each occurrence of a variable in `pattern` can be, if that has a value of `shape`.
fn matched(pattern: &Term, shape: &Shape, name: Name, found: &mut impl FnMut(&Shape)) {
    match &pattern.kind {
        &TermKind::Variable(other) if other == name => found(shape),
        TermKind::Function(function, patterns) => {
            for (index, pattern) in patterns.iter().enumerate() {
                let argument = shape.argument(*function, patterns.len(), index);
                matched(pattern, argument.unwrap_or(&Shape::default()), name, found);
            }
        }
        _ => {}
    }
}

fn assigns_number(item: &BodyItem, name: Name) -> bool {
    let BodyItem::Aggregate(Sign::Positive, aggregate) = item else { return false };
    let is_assigned =
        |guard: &Guard| guard.relation == Relation::Equal && guard.term.as_variable() == Some(name);
    !matches!(aggregate.function, Some(AggregateFunction::Min | AggregateFunction::Max))
        && aggregate.guards().any(is_assigned)
}
