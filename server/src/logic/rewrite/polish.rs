//! Forms that are no simpler to a machine, but easier on a reader.

use super::{Context, replace};
use crate::logic::{Formula, Quantifier, Term};
use crate::syntax::ast::Relation;

/// `¬(X < Y)` becomes `X ≥ Y`, since terms are totally ordered.
pub fn negate_comparison(formula: &mut Formula, _: &mut Context) -> bool {
    let Formula::Not(inner) = formula else { return false };
    let Formula::Compare(left, relation, right) = &mut **inner else { return false };
    let result = Formula::Compare(left.take(), relation.negated(), right.take());
    replace(formula, result)
}

/// `X ∈ 1..n` becomes `1 ≤ X ≤ n` at level `integer`, if both bounds are integers.
pub fn interval_as_chain(formula: &mut Formula, context: &mut Context) -> bool {
    let Formula::Member(middle, Term::Interval(bounds)) = formula else { return false };
    if context.signatures.is_none()
        || !bounds.iter().all(|bound| bound.is_integer(context.variables))
    {
        return false;
    }
    let links = vec![(Relation::LessEqual, middle.take()), (Relation::LessEqual, bounds[1].take())];
    let result = Formula::Chain(bounds[0].take(), links);
    replace(formula, result)
}

/// `X ≥ 1 ∧ X ≤ 8` becomes `1 ≤ X ≤ 8`.
///
/// The comparisons must be neighbours, share a term with a variable, and point one way.
pub fn chain(formula: &mut Formula, _: &mut Context) -> bool {
    let Formula::And(parts) = formula else { return false };
    let found =
        (1..parts.len()).find_map(|index| Some((index, join(&parts[index - 1], &parts[index])?)));
    found.map(|(index, joined)| drop(parts.splice(index - 1..=index, [joined]))).is_some()
}

fn join(first: &Formula, second: &Formula) -> Option<Formula> {
    let Formula::Compare(c, next, d) = second else { return None };
    let is_ascending =
        |relation: Relation| matches!(relation, Relation::Less | Relation::LessEqual);
    let continues = |before: Relation, end: &Term, start: &Term, after: Relation| {
        let is_monotone =
            before.is_order() && after.is_order() && is_ascending(before) == is_ascending(after);
        is_monotone && end == start && !end.is_ground()
    };
    match first {
        Formula::Chain(start, links) => {
            let (last, end) = links.last()?;
            let longer = || links.iter().cloned().chain([(*next, d.clone())]).collect();
            continues(*last, end, c, *next).then(|| Formula::Chain(start.clone(), longer()))
        }
        Formula::Compare(a, relation, b) => {
            let ascending = |a, relation: Relation, b| {
                if is_ascending(relation) { (a, relation, b) } else { (b, relation.flipped(), a) }
            };
            let (one, other) = (ascending(a, *relation, b), ascending(c, *next, d));
            let orders = [((a, *relation, b), (c, *next, d)), (one, other), (other, one)];
            let ((a, before, b), (_, after, d)) = orders
                .into_iter()
                .find(|((_, before, b), (c, after, _))| continues(*before, b, c, *after))?;
            Some(Formula::Chain(a.clone(), vec![(before, b.clone()), (after, d.clone())]))
        }
        _ => None,
    }
}

/// `¬∃X (p(X) ∧ ¬q(X))` becomes `∀X (p(X) → q(X))`.
pub fn universal(formula: &mut Formula, _: &mut Context) -> bool {
    let Formula::Not(inner) = formula else { return false };
    let Formula::Quantified(Quantifier::Exists, vars, body) = &mut **inner else { return false };
    let [premises @ .., Formula::Not(conclusion)] = body.conjuncts_mut() else { return false };
    let premise = Formula::and(premises.iter_mut().map(Formula::take));
    let result = Formula::all(std::mem::take(vars), premise.implies(conclusion.take()));
    replace(formula, result)
}
