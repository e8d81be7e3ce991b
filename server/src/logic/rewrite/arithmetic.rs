//! Computing with numerals. Nothing is folded past 32 bits, where clingo wraps.

use super::Context;
use crate::logic::{Formula, Term, Variables};
use crate::syntax::ast::{BinaryOperator, UnaryOperator};

/// `2 * 3` becomes `6`, `2..2` becomes `2`, and `N - 1 + 1` becomes `N` if N is an integer.
pub fn fold(formula: &mut Formula, context: &mut Context) -> bool {
    let mut changed = false;
    formula.for_each_term_mut(|term| changed |= fold_term(term, context.variables));
    changed
}

fn fold_term(term: &mut Term, variables: &Variables) -> bool {
    let mut changed = false;
    for child in term.children_mut() {
        changed |= fold_term(child, variables);
    }
    for child in term.elements_mut().iter_mut().flat_map(|element| &mut element.tuple) {
        changed |= fold_term(child, variables);
    }
    let result = match (&*term, term.children()) {
        (Term::Unary(operator, _), &[Term::Integer(value)]) => {
            operator.apply(value).map(Term::Integer)
        }
        (Term::Unary(UnaryOperator::Minus, _), [Term::Unary(UnaryOperator::Minus, twice)]) => {
            term.is_argument(variables).then(|| (**twice).clone())
        }
        (Term::Binary(operator, _), &[Term::Integer(left), Term::Integer(right)]) => {
            operator.apply(left, right).map(Term::Integer)
        }
        (Term::Interval(_), [low, high]) if low == high && low.is_integer(variables) => {
            Some(low.clone())
        }
        (Term::Binary(..), _) => cancel(term, variables).or_else(|| join_offsets(term, variables)),
        _ => None,
    };
    result.map(|result| *term = result).is_some() || changed
}

/// `N - M + M` and `N + M - M` are `N`.
fn cancel(term: &Term, variables: &Variables) -> Option<Term> {
    use BinaryOperator::{Add, Subtract};
    let (Term::Binary(outer, _), [Term::Binary(inner, operands), last]) = (term, term.children())
    else {
        return None;
    };
    let cancels =
        matches!((inner, outer), (Add, Subtract) | (Subtract, Add)) && operands[1] == *last;
    (cancels && term.is_integer(variables)).then(|| operands[0].clone())
}

fn join_offsets(term: &Term, variables: &Variables) -> Option<Term> {
    let (inner, outer_offset) = split_offset(term)?;
    let (base, inner_offset) = split_offset(inner).unwrap_or((inner, 0));
    let is_plain = inner_offset == 0 && matches!(term.children()[1], Term::Integer(1..));
    if is_plain || !base.is_integer(variables) {
        return None;
    }
    with_offset(base.clone(), inner_offset.checked_add(outer_offset)?)
}

/// `N - 1` as N and -1.
pub(super) fn split_offset(term: &Term) -> Option<(&Term, i32)> {
    match (term, term.children()) {
        (Term::Binary(BinaryOperator::Add, _), [base, Term::Integer(offset)]) => {
            Some((base, *offset))
        }
        (Term::Binary(BinaryOperator::Subtract, _), [base, Term::Integer(offset)]) => {
            Some((base, offset.checked_neg()?))
        }
        _ => None,
    }
}

fn with_offset(base: Term, offset: i32) -> Option<Term> {
    Some(match (&base, offset) {
        (Term::Integer(value), _) => Term::Integer(value.checked_add(offset)?),
        (_, 0) => base,
        (_, 1..) => Term::binary(BinaryOperator::Add, base, Term::Integer(offset)),
        _ => Term::binary(BinaryOperator::Subtract, base, Term::Integer(offset.checked_neg()?)),
    })
}

/// `N - 1 ∈ 1..8` becomes `N ∈ 2..9`, `N - 1 < 5` becomes `N < 6`, and `N + 1 = M + 1` becomes
/// `N = M`.
///
/// The other side must be a numeral, have the same offset, or be an interval between integers.
pub fn move_offset(formula: &mut Formula, context: &mut Context) -> bool {
    let shift = |term: &Term, offset: i32| with_offset(term.clone(), offset.checked_neg()?);
    let moved = |this: &Term, other: &Term| {
        let (base, offset) = split_offset(this)?;
        let other = match other {
            Term::Integer(_) => shift(other, offset)?,
            Term::Interval(bounds)
                if bounds.iter().all(|bound| bound.is_integer(context.variables)) =>
            {
                Term::Interval(Box::new([shift(&bounds[0], offset)?, shift(&bounds[1], offset)?]))
            }
            _ => split_offset(other)
                .filter(|(_, same)| *same == offset && other.is_integer(context.variables))?
                .0
                .clone(),
        };
        Some((base.clone(), other))
    };
    let (Formula::Compare(left, _, right) | Formula::Member(left, right)) = formula else {
        return false;
    };
    let mirrored = || {
        moved(right, left)
            .filter(|_| right.is_integer(context.variables))
            .map(|(right, left)| (left, right))
    };
    let sides = moved(left, right).or_else(mirrored);
    sides.map(|sides| (*left, *right) = sides).is_some()
}
