//! The values of terms, of which there may be none or many.

use itertools::Itertools;

use super::expr::*;
use super::{Encoder, sort_for};
use crate::logic::{self, Term};
use crate::syntax::ast::UnaryOperator;

/// What it takes to have one value of each of some terms.
#[derive(Default)]
pub struct Choice {
    variables: Vec<Variable>,
    pub conditions: Vec<Expr>,
}

impl Encoder<'_> {
    /// The test holds for some values of the terms.
    pub(super) fn for_some_values<'t>(
        &mut self,
        terms: impl IntoIterator<Item = &'t Term>,
        test: impl FnOnce(&mut Self, &[Expr]) -> Expr,
    ) -> Expr {
        self.scoped(|this| {
            let mut choice = Choice::default();
            let values = terms.into_iter().map(|term| this.term(term, &mut choice)).collect_vec();
            choice.conditions.push(test(this, &values));
            exists(choice.variables, and(choice.conditions))
        })
    }

    pub(super) fn member(&mut self, candidate: &Expr, term: &Term) -> Expr {
        match term {
            Term::Set(members) => or(members.iter().map(|member| self.member(candidate, member))),
            Term::Interval(ends) => {
                self.note_range(&ends[0], &ends[1]);
                self.for_some_values(&**ends, |_, ends| {
                    let row = [&ends[0], candidate, &ends[1]];
                    let is_ordered = row.map(value).into_iter().tuple_windows();
                    let is_ordered = is_ordered.map(|(low, high)| at_most(low, high));
                    and(row.map(|it| is(Functor::Number, it)).into_iter().chain(is_ordered))
                })
            }
            _ => self.for_some_values([term], |_, it| equal(candidate.clone(), it[0].clone())),
        }
    }

    pub(super) fn term(&mut self, term: &Term, choice: &mut Choice) -> Expr {
        match term {
            Term::Integer(integer) => number(Expr::Integer(i64::from(*integer))),
            Term::Symbol(name) => make(Functor::named(*name, 0, false), Vec::new()),
            Term::String(text) => make(Functor::String(*text), Vec::new()),
            Term::Infimum => make(Functor::Infimum, Vec::new()),
            Term::Supremum => make(Functor::Supremum, Vec::new()),
            Term::Placeholder(name, sort) => {
                let is_integer = self.sorts.placeholders.contains(name);
                self.has_gap |= *sort == logic::Sort::Integer && !is_integer;
                let symbol = format!("constant {name}");
                let constant = self.call(&symbol, &[], sort_for(is_integer), Vec::new());
                if is_integer { number(constant) } else { constant }
            }
            Term::Variable(var) => match self.scope.iter().rfind(|(other, _)| other == var) {
                Some((_, value)) => value.clone(),
                None => self.gap(),
            },
            Term::Function(name, terms) => {
                let fields = terms.iter().map(|term| self.term(term, choice)).collect();
                make(Functor::named(*name, terms.len(), false), fields)
            }
            Term::Unary(UnaryOperator::Minus, operand) => {
                let operand = self.term(operand, choice);
                self.minus(operand, choice)
            }
            Term::Unary(operator, operand) => {
                number(super::arithmetic::unary(*operator, self.integer(operand, choice)))
            }
            Term::Binary(operator, operands) => {
                let [left, right] = operands.each_ref().map(|it| self.integer(it, choice));
                number(self.binary(*operator, left, right, choice))
            }
            Term::Interval(_) | Term::Set(_) => {
                let variable = self.fresh(sort_for(matches!(term, Term::Interval(_))));
                choice.variables.push(variable);
                choice.conditions.push(self.member(&variable.term(), term));
                variable.term()
            }
            Term::Aggregate(..) => self.aggregate(term),
            Term::Call(..) | Term::Elided(_) => self.gap(),
        }
    }

    fn gap(&mut self) -> Expr {
        self.has_gap = true;
        make(Functor::Infimum, Vec::new())
    }

    fn integer(&mut self, term: &Term, choice: &mut Choice) -> Expr {
        let operand = self.term(term, choice);
        choice.conditions.push(is(Functor::Number, &operand));
        value(&operand)
    }

    /// A minus sign also applies to constants and functions.
    fn minus(&mut self, operand: Expr, choice: &mut Choice) -> Expr {
        let negative = number(super::arithmetic::unary(UnaryOperator::Minus, value(&operand)));
        let Some((functor, fields)) = operand.made() else {
            let is_number = is(Functor::Number, &operand);
            choice.conditions.push(or([is_number.clone(), self.has_sign(&operand)]));
            return choose(is_number, negative, self.opposite(&operand));
        };
        match functor.opposite() {
            Some(opposite) => make(opposite, fields.to_vec()),
            None => {
                choice.conditions.push(truth(functor == Functor::Number));
                negative
            }
        }
    }

    /// Keeps a range that the values of a count may be compared with.
    pub(super) fn note_range(&mut self, low: &Term, high: &Term) {
        if [low, high].into_iter().all(|end| end.is_ground() && end.is_integer(self.variables)) {
            let range = [low, high].map(|end| value(&self.term(end, &mut Choice::default())));
            if !self.ranges.contains(&range) {
                self.ranges.push(range);
            }
        }
    }
}
