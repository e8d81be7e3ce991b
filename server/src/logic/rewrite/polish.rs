//! Forms that are no simpler to a machine, but easier on a reader.

use rustc_hash::FxHashMap;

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

/// `0 = X \ 2` becomes `X \ 2 = 0`.
pub fn value_last(formula: &mut Formula, _: &mut Context) -> bool {
    let Formula::Compare(left, relation, right) = formula else { return false };
    let applies = !relation.is_order() && matches!(left, Term::Integer(_)) && !right.is_ground();
    if applies {
        std::mem::swap(left, right);
    }
    applies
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
/// The comparisons must be neighbours, share a term whose value varies, and point one way.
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
        is_monotone && end == start && (!end.is_ground() || matches!(end, Term::Placeholder(..)))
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

/// `p(X) ∧ T = 0 ∨ q(X)` becomes `T = 0 ∧ p(X) ∨ q(X)`, and `∃Y r(Y) ∧ T = 0` becomes
/// `T = 0 ∧ ∃Y r(Y)`: a case starts with what it is about.
pub fn case_first(formula: &mut Formula, _: &mut Context) -> bool {
    let is_case = |part: &Formula| matches!(part, Formula::Compare(Term::Variable(_), Relation::Equal, value) if value.is_ground());
    let sort = |parts: &mut [Formula]| {
        let is_late = !parts.is_sorted_by_key(|part| !is_case(part));
        parts.sort_by_key(|part| !is_case(part));
        is_late
    };
    let is_long = |part: &Formula| matches!(part, Formula::Or(_) | Formula::Quantified(..));
    match formula {
        Formula::Or(parts) => {
            parts.iter_mut().filter_map(|it| sort(it.conjuncts_mut()).then_some(())).count() > 0
        }
        Formula::And(parts) => parts.iter().any(is_long) && sort(parts),
        _ => false,
    }
}

/// `∃X p(X, T) ∧ 1 ≤ T ≤ h` becomes `1 ≤ T ≤ h ∧ ∃X p(X, T)`: a range is easy to miss after a
/// long part.
pub fn range_first(formula: &mut Formula, _: &mut Context) -> bool {
    let Formula::And(parts) = formula else { return false };
    let is_range = |part: &Formula| {
        matches!(part, Formula::Chain(low, links)
        if low.is_ground() && matches!(&links[..], [(_, Term::Variable(_)), (_, high)] if high.is_ground()))
    };
    let is_long = |part: &Formula| matches!(part, Formula::Or(_) | Formula::Quantified(..));
    let Some(long) = parts.iter().position(is_long) else { return false };
    let Some(range) = parts[long..].iter().position(is_range) else { return false };
    parts[long..=long + range].rotate_right(1);
    true
}

/// `V = f(X) ∧ p(f(X))` becomes `V = f(X) ∧ p(V)`.
///
/// Only whole arguments of atoms are replaced, so V never enters arithmetic.
pub fn reuse_name(formula: &mut Formula, _: &mut Context) -> bool {
    let Formula::And(parts) = formula else { return false };
    let named = parts.iter().filter_map(|part| match part {
        Formula::Compare(name @ Term::Variable(var), Relation::Equal, value) => {
            let is_compound = !value.children().is_empty() && !value.is_ground();
            (is_compound && !value.mentions(*var)).then(|| (value.clone(), name.clone()))
        }
        _ => None,
    });
    let mut names = FxHashMap::default();
    named.for_each(|(value, name)| _ = names.entry(value).or_insert(name));
    !names.is_empty() && use_names(formula, &names)
}

fn use_names(formula: &mut Formula, names: &FxHashMap<Term, Term>) -> bool {
    let mut changed = false;
    if let Formula::Atom(_, arguments) = formula {
        for argument in arguments {
            changed |= names.get(argument).map(|name| argument.clone_from(name)).is_some();
        }
    }
    for child in formula.children_mut() {
        changed |= use_names(child, names);
    }
    changed
}

/// `∀Y, X p(X, Y)` becomes `∀X, Y p(X, Y)`.
pub fn order_variables(formula: &mut Formula, _: &mut Context) -> bool {
    let Formula::Quantified(_, vars, body) = formula else { return false };
    if vars.len() < 2 {
        return false;
    }
    let mut ranks = FxHashMap::default();
    body.walk_terms(&mut |term| {
        if let Term::Variable(var) = term {
            let next = ranks.len();
            ranks.entry(*var).or_insert(next);
        }
    });
    let is_sorted = vars.is_sorted_by_key(|var| ranks.get(var));
    vars.sort_by_key(|var| ranks.get(var));
    !is_sorted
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
