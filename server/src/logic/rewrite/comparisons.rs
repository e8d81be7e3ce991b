//! Comparisons whose truth, or whose parts, the terms themselves settle.

use std::cmp::Ordering;

use super::{Context, replace};
use crate::logic::{Formula, Term, Variables};
use crate::syntax::ast::Relation;
use crate::syntax::ast::UnaryOperator::Minus;

/// `1 < 2` and `X = X` become `⊤`, and `f(X) = a` becomes `⊥`.
///
/// A placeholder may equal any term, so it settles nothing unless it is taken to be an integer.
pub fn decide(formula: &mut Formula, context: &mut Context) -> bool {
    let Formula::Compare(left, relation, right) = formula else { return false };
    let truth = match order(left, right, context.variables) {
        Some(ordering) => relation.accepts(ordering),
        None if !relation.is_order() && differ(left, right, context.variables) => {
            *relation == Relation::NotEqual
        }
        None => return false,
    };
    replace(formula, Formula::truth(truth))
}

fn order(left: &Term, right: &Term, variables: &Variables) -> Option<Ordering> {
    let rank = |term: &Term| match term {
        Term::Infimum => Some(0),
        Term::Supremum => Some(3),
        _ if term.is_integer(variables) => Some(1),
        _ => term.is_never_integer().then_some(2),
    };
    match (left, right) {
        (Term::Integer(left), Term::Integer(right)) => Some(left.cmp(right)),
        _ if left == right => Some(Ordering::Equal),
        _ => Some(rank(left)?.cmp(&rank(right)?)).filter(|ordering| ordering.is_ne()),
    }
}

/// Whether two terms share no value, whatever their variables are.
pub(super) fn differ(left: &Term, right: &Term, variables: &Variables) -> bool {
    let is_constructed =
        |term: &Term| matches!(term, Term::Symbol(_) | Term::String(_) | Term::Function(..));
    match (left, right) {
        (Term::Function(f, these), Term::Function(g, those))
            if f == g && these.len() == those.len() =>
        {
            these.iter().zip(those).any(|(this, that)| differ(this, that, variables))
        }
        (Term::Unary(Minus, this), Term::Unary(Minus, that)) => differ(this, that, variables),
        (Term::Unary(Minus, signed), other) | (other, Term::Unary(Minus, signed))
            if is_constructed(signed) && is_constructed(other) =>
        {
            true
        }
        _ if is_constructed(left) && is_constructed(right) => left != right,
        _ => order(left, right, variables).is_some_and(Ordering::is_ne),
    }
}

/// `-f(X) = -f(a)` becomes `f(X) = f(a)`, and likewise for `≠`.
pub fn drop_signs(formula: &mut Formula, _: &mut Context) -> bool {
    let Formula::Compare(Term::Unary(Minus, this), relation, Term::Unary(Minus, that)) = formula
    else {
        return false;
    };
    if relation.is_order() {
        return false;
    }
    let result = Formula::Compare(this.take(), *relation, that.take());
    replace(formula, result)
}

/// `f(X, Y) = f(a, b)` becomes `X = a ∧ Y = b`, and `f(X, a) ≠ f(Y, a)` becomes `X ≠ Y`.
///
/// An inequality is split only if one pair of arguments remains.
pub fn split_equation(formula: &mut Formula, _: &mut Context) -> bool {
    let Formula::Compare(Term::Function(f, these), relation, Term::Function(g, those)) = formula
    else {
        return false;
    };
    if f != g || these.len() != those.len() || relation.is_order() {
        return false;
    }
    let open = these.iter().zip(those.iter()).filter(|(this, that)| this != that).count();
    if *relation == Relation::NotEqual && open != 1 {
        return false;
    }
    let pairs = these.drain(..).zip(those.drain(..)).filter(|(this, that)| this != that);
    let result = Formula::and(pairs.map(|(this, that)| Formula::Compare(this, *relation, that)));
    replace(formula, result)
}
