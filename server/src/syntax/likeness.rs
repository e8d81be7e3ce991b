//! Compares terms and literals as they are written, wherever they stand.

use std::mem::discriminant;

use super::Name;
use super::ast::*;

impl Term {
    /// Whether two occurrences of the term in a rule are sure to have the same value.
    pub fn has_one_value(&self) -> bool {
        use TermKind::*;
        !self.any(&|term| matches!(term.kind, Anonymous | Interval(_) | Pool(_) | Call(..)))
    }

    /// Splits `T+1`, `1+T` and `T-1` into `T` and a number. Any other term is itself and 0.
    pub fn as_shifted(&self) -> (&Self, i64) {
        let TermKind::Binary(operator, operands) = &self.kind else { return (self, 0) };
        let [left, right] = &**operands;
        match (operator, left.as_integer(), right.as_integer()) {
            (BinaryOperator::Add, _, Some(number)) => (left, number.into()),
            (BinaryOperator::Add, Some(number), _) => (right, number.into()),
            (BinaryOperator::Subtract, _, Some(number)) => (left, -i64::from(number)),
            _ => (self, 0),
        }
    }

    pub fn is_same(&self, other: &Self) -> bool {
        self.is_same_under(other, &|name| name)
    }

    /// Whether the terms are the same once the variables of both are renamed.
    pub fn is_same_under(&self, other: &Self, rename: &impl Fn(Name) -> Name) -> bool {
        use TermKind::*;
        let is_alike = match (&self.kind, &other.kind) {
            (Integer(a), Integer(b)) => a == b,
            (&Variable(a), &Variable(b)) => rename(a) == rename(b),
            (Constant(a), Constant(b))
            | (String(a), String(b))
            | (Function(a, _), Function(b, _))
            | (Call(a, _), Call(b, _)) => a == b,
            (Unary(a, _), Unary(b, _)) => a == b,
            (Binary(a, _), Binary(b, _)) => a == b,
            (a, b) => discriminant(a) == discriminant(b),
        };
        is_alike && are_same(self.children(), other.children(), rename)
    }
}

impl Atom {
    pub fn is_same_under(&self, other: &Self, rename: &impl Fn(Name) -> Name) -> bool {
        (self.name, self.negated, self.rows.len()) == (other.name, other.negated, other.rows.len())
            && self.rows.iter().zip(&other.rows).all(|(a, b)| are_same(a, b, rename))
    }
}

impl Literal {
    pub fn is_same_under(&self, other: &Self, rename: &impl Fn(Name) -> Name) -> bool {
        use LiteralKind::*;
        self.sign == other.sign
            && match (&self.kind, &other.kind) {
                (Atom(a), Atom(b)) => a.is_same_under(b, rename),
                (Comparison(_, a), Comparison(_, b)) => {
                    a.iter().map(|link| link.0).eq(b.iter().map(|link| link.0))
                        && self.terms().zip(other.terms()).all(|(a, b)| a.is_same_under(b, rename))
                }
                (Boolean(a), Boolean(b)) => a == b,
                _ => false,
            }
    }
}

fn are_same(one: &[Term], other: &[Term], rename: &impl Fn(Name) -> Name) -> bool {
    one.len() == other.len() && one.iter().zip(other).all(|(a, b)| a.is_same_under(b, rename))
}
