//! Shorter spellings at the level `readable`, for formulas whose terms need not be arguments.

use super::arithmetic::split_offset;
use super::{Context, replace};
use crate::logic::{Formula, Quantifier, Sort, Term, Var};
use crate::syntax::ast::Relation;

/// `0 ∈ X \ Y` becomes `0 = X \ Y`, since the term has at most one value.
pub fn member_as_equation(formula: &mut Formula, _: &mut Context) -> bool {
    let Formula::Member(left, right) = formula else { return false };
    if !right.is_single_valued() {
        return false;
    }
    let result = Formula::equal(left.take(), right.take());
    replace(formula, result)
}

/// `∀N:ℤ (p(N + 1) → q(N))` becomes `∀N (p(N + 1) → q(N))`.
///
/// Values other than integers must not matter to the quantifier.
pub fn drop_sort(formula: &mut Formula, context: &mut Context) -> bool {
    let Formula::Quantified(quantifier, vars, body) = formula else { return false };
    let mut changed = false;
    for &var in vars.iter() {
        if context.variables.sort(var) == Sort::Integer {
            context.variables.set_sort(var, Sort::General);
            let is_implied = match quantifier {
                Quantifier::All => holds_of_others(body, var, context),
                _ => context.forces_integer(body, var),
            };
            match is_implied {
                true => changed = true,
                false => context.variables.set_sort(var, Sort::Integer),
            }
        }
    }
    changed
}

/// Whether the formula holds for every value of `var` that is no integer.
fn holds_of_others(formula: &Formula, var: Var, context: &Context) -> bool {
    let holds = |part| holds_of_others(part, var, context);
    match formula {
        Formula::Not(inner) => context.forces_integer(inner, var),
        Formula::Implies(sides) => context.forces_integer(&sides[0], var) || holds(&sides[1]),
        Formula::Iff(sides) => sides.iter().all(|side| context.forces_integer(side, var)),
        Formula::Or(parts) => parts.iter().any(holds),
        _ => false,
    }
}

/// `I - 1 < n` becomes `I ≤ n`, and `0 ≤ X ≤ n - 1` becomes `0 ≤ X < n`.
///
/// The term with the offset must be an integer.
pub fn tighten_bound(formula: &mut Formula, context: &mut Context) -> bool {
    use Relation::*;
    let tighten = |term: &mut Term, relation: &mut Relation, is_left: bool| {
        let oriented = |relation: Relation| if is_left { relation } else { relation.flipped() };
        let Some((base, offset)) = split_offset(term) else { return false };
        let tighter = match (offset, oriented(*relation)) {
            _ if !base.is_integer(context.variables) => return false,
            (-1, Less) => LessEqual,
            (-1, GreaterEqual) => Greater,
            (1, LessEqual) => Less,
            (1, Greater) => GreaterEqual,
            _ => return false,
        };
        (*term, *relation) = (base.clone(), oriented(tighter));
        true
    };
    match formula {
        Formula::Compare(left, relation, right) => {
            tighten(left, relation, true) || tighten(right, relation, false)
        }
        Formula::Chain(first, links) => {
            links.first_mut().is_some_and(|(relation, _)| tighten(first, relation, true))
                || links.last_mut().is_some_and(|(relation, last)| tighten(last, relation, false))
        }
        _ => false,
    }
}
