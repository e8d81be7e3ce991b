//! Terms as sums, for moving summands from one side of a comparison to the other.

use super::Term;
use crate::syntax::ast::BinaryOperator::{Add, Multiply, Subtract};
use crate::syntax::ast::UnaryOperator::Minus;

/// `2*X - |Y| + 3`. It equals its term wherever all summands are integers.
///
/// No summand ever cancels: the rule would then apply where that summand has no value.
#[derive(Clone, Debug, Default)]
pub struct Linear {
    /// Each once, with a factor other than 0.
    pub summands: Vec<(Term, i32)>,
    pub constant: i32,
}

impl Linear {
    pub fn of(term: &Term) -> Option<Self> {
        Self::default().plus(term, 1)
    }

    pub fn difference(left: &Term, right: &Term) -> Option<Self> {
        Self::of(left)?.plus(right, -1)
    }

    fn plus(mut self, term: &Term, factor: i32) -> Option<Self> {
        match (term, term.children()) {
            (Term::Integer(value), _) => {
                self.constant = self.constant.checked_add(value.checked_mul(factor)?)?;
                Some(self).filter(|it| it.constant != i32::MIN)
            }
            (Term::Unary(Minus, operand), _) => self.plus(operand, -factor),
            (Term::Binary(Add, _), [left, right]) => self.plus(left, factor)?.plus(right, factor),
            (Term::Binary(Subtract, _), [left, right]) => {
                self.plus(left, factor)?.plus(right, -factor)
            }
            (
                Term::Binary(Multiply, _),
                [Term::Integer(by), other] | [other, Term::Integer(by)],
            ) => self.plus(other, factor.checked_mul(*by).filter(|&it| it != 0 && it != i32::MIN)?),
            (Term::Function(..) | Term::Verbatim(_), _) => None,
            _ if !term.is_plain() => None,
            _ => {
                match self.summands.iter_mut().find(|(known, _)| known == term) {
                    Some((_, known)) => {
                        *known =
                            known.checked_add(factor).filter(|&it| it != 0 && it != i32::MIN)?;
                    }
                    None => self.summands.push((term.clone(), factor)),
                }
                Some(self)
            }
        }
    }

    /// `S+D` for `S+D-1` and 1. Like the plain sum, it has a value only for integers.
    pub fn shifted(term: &Term, by: i32) -> Term {
        let folded =
            Self::of(term).and_then(|it| it.plus(&Term::Integer(by), 1)).map(|it| it.term());
        let folded = folded.filter(|it| it.is_arithmetic() && term.is_arithmetic());
        folded.unwrap_or_else(|| term.clone().offset(by))
    }

    pub fn negated(&self) -> Self {
        let summands = self.summands.iter().map(|(term, factor)| (term.clone(), -factor));
        Self { summands: summands.collect(), constant: -self.constant }
    }

    /// The summands that pass the test, and all the rest with the constant.
    pub fn split(&self, test: impl Fn(&Term) -> bool) -> (Self, Self) {
        let (passed, others) = self.summands.iter().cloned().partition(|(term, _)| test(term));
        (Self { summands: passed, constant: 0 }, Self { summands: others, ..*self })
    }

    /// The same for sums that differ only in the order of their summands.
    pub fn sorted(mut self) -> Self {
        self.summands.sort_by_cached_key(|(term, _)| term.to_string());
        self
    }

    /// This sum or its negation, whichever starts without a minus.
    pub fn unsigned(self) -> Self {
        if self.summands.first().is_some_and(|it| it.1 < 0) { self.negated() } else { self }
    }

    /// What is added comes before what is subtracted.
    pub fn term(&self) -> Term {
        let constant = (self.constant != 0).then_some((Term::Integer(1), self.constant));
        let mut all = Vec::from_iter(self.summands.iter().cloned().chain(constant));
        if let Some(first) = all.iter().position(|it| it.1 > 0) {
            all[..=first].rotate_right(1);
        }
        let mut all = all.into_iter();
        let first = all.next().map_or(Term::Integer(0), |(term, factor)| term.times(factor));
        all.fold(first, |sum, (term, factor)| {
            sum.binary(if factor < 0 { Subtract } else { Add }, term.times(factor.abs()))
        })
    }
}
