//! Propositional laws.

use itertools::Itertools;

use super::{Context, replace};
use crate::logic::Formula;
use crate::syntax::ast::Relation;

/// Comparing all pairs of more parts than this would cost more than it gains.
const PAIRWISE: usize = 64;

/// `(A ∧ B) ∧ ⊤` becomes `A ∧ B`, and `A ∧ ⊥` becomes `⊥`; likewise for `∨`.
pub fn flatten(formula: &mut Formula, _: &mut Context) -> bool {
    let result = match formula {
        Formula::And(parts) if parts.iter().any(Formula::is_false) => Formula::FALSE,
        Formula::Or(parts) if parts.iter().any(Formula::is_true) => Formula::TRUE,
        Formula::And(parts)
            if parts.len() == 1 || parts.iter().any(|part| matches!(part, Formula::And(_))) =>
        {
            Formula::and(parts.drain(..))
        }
        Formula::Or(parts)
            if parts.len() == 1 || parts.iter().any(|part| matches!(part, Formula::Or(_))) =>
        {
            Formula::or(parts.drain(..))
        }
        _ => return false,
    };
    replace(formula, result)
}

/// `¬¬A` becomes `A`, `¬⊤` becomes `⊥`, and `¬(X ≠ Y)` becomes `X = Y`. A negated order stays for
/// now, since it marks what a constraint demands.
pub fn cancel_negation(formula: &mut Formula, _: &mut Context) -> bool {
    let Formula::Not(inner) = formula else { return false };
    let result = match &mut **inner {
        Formula::Not(twice) => twice.take(),
        Formula::Compare(left, relation, right) if !relation.is_order() => {
            Formula::Compare(left.take(), relation.negated(), right.take())
        }
        other if other.is_true() || other.is_false() => Formula::truth(other.is_false()),
        _ => return false,
    };
    replace(formula, result)
}

/// `A ∧ B ∧ A` becomes `A ∧ B`, and `A ∧ ¬A` becomes `⊥`; likewise for `∨`.
pub fn drop_repeats(formula: &mut Formula, _: &mut Context) -> bool {
    let is_disjunction = matches!(formula, Formula::Or(_));
    let (Formula::And(parts) | Formula::Or(parts)) = formula else { return false };
    let is_short = parts.len() <= PAIRWISE;
    if is_short && parts.iter().any(|part| parts.iter().any(|other| are_opposite(part, other))) {
        return replace(formula, Formula::truth(is_disjunction));
    }
    let has_repeat = match is_short {
        true => (1..parts.len()).any(|index| parts[..index].contains(&parts[index])),
        false => !parts.iter().all_unique(),
    };
    if has_repeat {
        *parts = parts.drain(..).unique().collect();
    }
    has_repeat
}

fn are_opposite(one: &Formula, other: &Formula) -> bool {
    match (one, other) {
        (Formula::Not(inner), _) => **inner == *other,
        (Formula::Compare(a, first, b), Formula::Compare(c, second, d)) => {
            *first == second.negated() && (a, b) == (c, d)
        }
        _ => false,
    }
}

/// `A ∨ A ∧ B` becomes `A`, and `A ∧ B ∨ B ∧ A` becomes `A ∧ B`.
pub fn absorb(formula: &mut Formula, _: &mut Context) -> bool {
    let Formula::Or(parts) = formula else { return false };
    let absorbs = |weak: &Formula, strong: &Formula| {
        let has = |part| strong.conjuncts().iter().any(|other| are_same(part, other));
        !std::ptr::eq(weak, strong) && weak.conjuncts().iter().all(has)
    };
    let is_absorbed = |strong: &Formula| parts.iter().any(|weak| absorbs(weak, strong));
    let absorbed = if parts.len() <= PAIRWISE { parts.iter().rposition(is_absorbed) } else { None };
    absorbed.map(|index| parts.remove(index)).is_some()
}

fn are_same(one: &Formula, other: &Formula) -> bool {
    match (one, other) {
        (Formula::Compare(a, first, b), Formula::Compare(c, second, d)) if (a, b) == (d, c) => {
            *first == second.flipped()
        }
        _ => one == other,
    }
}

/// `A ∧ B ∨ A ∧ C` becomes `A ∧ (B ∨ C)`.
///
/// Every disjunct must have A. Rows of values stay whole, so that they can form a table.
pub fn factor(formula: &mut Formula, _: &mut Context) -> bool {
    let Formula::Or(parts) = formula else { return false };
    let [first, others @ ..] = &parts[..] else { return false };
    let is_cell = |part: &Formula| matches!(part, Formula::Compare(_, Relation::Equal, value) if value.is_ground());
    let is_common = |part: &Formula| others.iter().all(|other| other.conjuncts().contains(part));
    let is_table = || parts.iter().flat_map(Formula::conjuncts).all(is_cell);
    let Some(position) = first.conjuncts().iter().position(|part| !is_common(part)) else {
        return false;
    };
    let common: Vec<_> = first.conjuncts().iter().filter(|part| is_common(part)).cloned().collect();
    if common.is_empty() || is_table() {
        return false;
    }
    let rest = |part: Formula| {
        Formula::and(
            part.into_conjuncts().into_iter().filter(|conjunct| !common.contains(conjunct)),
        )
    };
    let varying = Formula::or(parts.drain(..).map(rest));
    let mut result = common;
    result.insert(position, varying);
    replace(formula, Formula::and(result))
}

/// `⊤ → A` becomes `A`, `A → ⊥` becomes `¬A`, `A → (B → C)` becomes `A ∧ B → C`, and
/// `A → A ∧ B` becomes `A → B`.
pub fn shorten_implication(formula: &mut Formula, _: &mut Context) -> bool {
    let Formula::Implies(sides) = formula else { return false };
    let [premise, conclusion] = &mut **sides;
    let is_given = |part: &Formula| premise.conjuncts().contains(part);
    let result = match conclusion {
        _ if premise.is_false() || conclusion.is_true() => Formula::TRUE,
        _ if premise.is_true() => conclusion.take(),
        _ if conclusion.is_false() => premise.take().negated(),
        Formula::Or(parts) if parts.iter().any(is_given) => Formula::TRUE,
        Formula::Implies(inner) => {
            Formula::and([premise.take(), inner[0].take()]).implies(inner[1].take())
        }
        _ if conclusion.conjuncts().iter().any(is_given) => {
            let rest = Formula::and(
                conclusion.take().into_conjuncts().into_iter().filter(|part| !is_given(part)),
            );
            premise.take().implies(rest)
        }
        _ => return false,
    };
    replace(formula, result)
}

/// `A ↔ ⊤` becomes `A`, and `A ↔ ⊥` becomes `¬A`.
pub fn shorten_equivalence(formula: &mut Formula, _: &mut Context) -> bool {
    let result = match formula {
        Formula::Iff(sides) if sides[1].is_true() => sides[0].take(),
        Formula::Iff(sides) if sides[1].is_false() => sides[0].take().negated(),
        _ => return false,
    };
    replace(formula, result)
}
