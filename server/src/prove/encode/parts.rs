//! Takes a count or a sum apart, so that totals which are written differently meet in their parts.

use itertools::Itertools;

use super::expr::*;
use super::terms::Choice;
use super::{Encoder, Style, terms_of};
use crate::logic::{Element, Term};
use crate::syntax::ast::AggregateFunction::{self, Count, Max, Min, Sum, SumPlus};

/// So many elements are tested for a common tuple.
const TESTED: usize = 3;

impl Encoder<'_> {
    /// `#sum{W,a,X : p(X,W); 2,b,X : q(X)}` is `#sum{W,X : p(X,W)} + 2 × #count{X : q(X)}`.
    ///
    /// A tuple counts once, so a total adds up over elements that have no tuple in common.
    pub(super) fn sum_of_parts(&mut self, aggregate: &Term) -> Option<Expr> {
        let Term::Aggregate(function, elements) = aggregate else { return None };
        if matches!(function, Min | Max)
            || self.style == Style::Unrolled
            || !self.are_finite(elements)
        {
            return None;
        }
        let parts = overlapping(elements).into_iter().map(|part| self.part(*function, &part));
        parts.reduce(|sum, next| apply(Op::Add, sum, next))
    }

    /// Of elements whose tuples look alike, the prover may still find that they share none.
    fn part(&mut self, function: AggregateFunction, elements: &[Element]) -> Expr {
        let whole = self.scaled(function, elements);
        if self.style != Style::Groups || !(2..=TESTED).contains(&elements.len()) {
            return whole;
        }
        let are_apart = self.scoped(|this| {
            let row = this.fresh_row(&vec![Sort::Term; elements[0].tuple.len()]);
            let has = elements.iter().map(|it| this.yields(it, &terms_of(&row))).collect_vec();
            all(row, not(or(has.into_iter().array_combinations::<2>().map(and))))
        });
        let each = elements.chunks(1).map(|element| self.scaled(function, element));
        let sum = each.fold(Expr::Integer(0), |sum, next| apply(Op::Add, sum, next));
        choose(are_apart, sum, whole)
    }

    /// Tuples that all have one weight differ in their other terms, and each adds that weight.
    fn scaled(&mut self, function: AggregateFunction, elements: &[Element]) -> Expr {
        let weight = elements.iter().map(|it| it.tuple.first()).all_equal_value().ok().flatten();
        let is_factor = |weight: &&Term| match function {
            Sum => {
                let mut bound = elements.iter().flat_map(|element| &element.bound);
                weight.is_integer(self.variables) && !bound.any(|&var| weight.mentions(var))
            }
            SumPlus => matches!(weight, Term::Integer(1..)),
            _ => false,
        };
        let Some(weight) = weight.filter(is_factor) else {
            return value(&self.whole(&Term::Aggregate(function, elements.to_vec())));
        };
        let rest = |it: &Element| Element { tuple: it.tuple[1..].to_vec(), ..it.clone() };
        let count =
            value(&self.whole(&Term::Aggregate(Count, elements.iter().map(rest).collect())));
        match value(&self.term(weight, &mut Choice::default())) {
            Expr::Integer(1) => count,
            factor => apply(Op::Multiply, factor, count),
        }
    }
}

/// The elements in classes, of which no two can have a tuple in common.
fn overlapping(elements: &[Element]) -> Vec<Vec<Element>> {
    let mut classes: Vec<Vec<Element>> = Vec::new();
    for element in elements {
        let meets =
            |class: &mut Vec<Element>| class.iter().any(|it| may_meet(&it.tuple, &element.tuple));
        let mut joined = classes.extract_if(.., meets).concat();
        joined.push(element.clone());
        classes.push(joined);
    }
    classes
}

fn may_meet(these: &[Term], those: &[Term]) -> bool {
    let may_be_equal = |(this, that): (&Term, &Term)| match (this, that) {
        (Term::Integer(_), Term::Integer(_)) => this == that,
        _ => functor(this)
            .zip(functor(that))
            .is_none_or(|(one, other)| one == other && may_meet(this.children(), that.children())),
    };
    these.len() == those.len() && these.iter().zip(those).all(may_be_equal)
}

/// The constructor of all values of a term, if it shows.
fn functor(term: &Term) -> Option<Functor> {
    match term {
        Term::Integer(_) => Some(Functor::Number),
        Term::String(text) => Some(Functor::String(*text)),
        Term::Symbol(name) | Term::Function(name, _) => {
            Some(Functor::named(*name, term.children().len(), false))
        }
        _ => None,
    }
}
