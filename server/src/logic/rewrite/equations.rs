//! Eliminating a bound variable that an equation defines.

use rustc_hash::FxHashMap;

use super::{Block, Context};
use crate::logic::{Formula, Sort, Term, Var, Variables};
use crate::syntax::ast::{BinaryOperator, Relation};

/// The sides of an equation, in both orders.
pub(super) fn readings(formula: &Formula) -> impl Iterator<Item = (&Term, &Term)> {
    let sides = match formula {
        Formula::Compare(left, Relation::Equal, right) => Some([(right, left), (left, right)]),
        _ => None,
    };
    sides.into_iter().flatten()
}

/// `∃X (X = t ∧ p(X))` becomes `p(t)`, and so do `∃!X (X = t ∧ p(X))` and `∀X (X = t → p(X))`.
///
/// X must not occur in t. If X is an integer variable and t may be no integer, X must not be used
/// in arithmetic, and `t ∈ ℤ` remains. A long t is not copied, and an aggregate moves only into a
/// comparison.
pub fn eliminate(formula: &mut Formula, context: &mut Context) -> bool {
    let Some(mut block) = Block::or_unique(formula) else { return false };
    let mut changed = false;
    for index in 0..block.premises.conjuncts().len() {
        let variables = &*context.variables;
        let candidates =
            readings(&block.premises.conjuncts()[index]).filter_map(|(side, value)| match side {
                Term::Variable(var) if can_replace(&block, *var, value, variables) => {
                    Some((*var, value))
                }
                _ => None,
            });
        // Of two variables, the one with the programmer's name stays.
        let Some((var, value)) = candidates.min_by_key(|(var, _)| variables.name(*var).is_some())
        else {
            continue;
        };
        let value = value.clone();
        let loses_sort = variables.sort(var) == Sort::Integer && !value.is_integer(variables);
        block.remove(
            var,
            index,
            if loses_sort { Formula::IsInteger(value.clone()) } else { Formula::TRUE },
        );
        block.substitute(var, &value);
        if let Term::Variable(heir) = value {
            context.variables.inherit(heir, var);
        }
        changed = true;
    }
    changed
}

fn can_replace(block: &Block, var: Var, value: &Term, variables: &Variables) -> bool {
    if !block.vars.contains(&var) || value.mentions(var) {
        return false;
    }
    let keeps_sort = variables.sort(var) == Sort::General || value.is_integer(variables);
    if !keeps_sort && (value.is_aggregate() || block.parts().any(|part| part.needs_integer(var))) {
        return false;
    }
    let copies = || block.occurrences(var) - 1;
    if value.is_aggregate() {
        let compared = block.parts().filter(|part| is_side_of_comparison(part, var)).count() - 1;
        return copies() == compared && compared <= 1;
    }
    match value.count(|_| true) {
        1 => true,
        2..=3 => copies() <= 3,
        _ => copies() <= 1,
    }
}

fn is_side_of_comparison(formula: &Formula, var: Var) -> bool {
    match formula {
        Formula::Not(inner) => is_side_of_comparison(inner, var),
        Formula::Compare(left, _, right) => left.is(var) || right.is(var),
        _ => false,
    }
}

/// `∃M:ℤ (N = M + 1 ∧ p(M))` becomes `p(N - 1)`.
///
/// N must be an integer variable or a ground integer, and the offset ground.
pub fn solve_offset(formula: &mut Formula, context: &mut Context) -> bool {
    let Some(mut block) = Block::of(formula) else { return false };
    let solve = |(sum, total): (&Term, &Term)| {
        solved(sum, total)
            .filter(|(var, _)| block.vars.contains(var) && total.is_integer(context.variables))
    };
    let mut premises = block.premises.conjuncts().iter().enumerate();
    let Some((index, (var, value))) =
        premises.find_map(|(index, premise)| Some((index, readings(premise).find_map(solve)?)))
    else {
        return false;
    };
    block.remove(var, index, Formula::TRUE);
    block.substitute(var, &value);
    true
}

/// M and `N - 1`, for `M + 1` and N. The offset must be ground, and the total ground or a variable.
pub(super) fn solved(sum: &Term, total: &Term) -> Option<(Var, Term)> {
    let Term::Binary(operator, operands) = sum else { return None };
    let (var, inverse, offset) = match (operator, &**operands) {
        (BinaryOperator::Add, [Term::Variable(var), offset] | [offset, Term::Variable(var)]) => {
            (*var, BinaryOperator::Subtract, offset)
        }
        (BinaryOperator::Subtract, [Term::Variable(var), offset]) => {
            (*var, BinaryOperator::Add, offset)
        }
        _ => return None,
    };
    let is_simple = total.is_ground() || matches!(total, Term::Variable(other) if *other != var);
    (offset.is_ground() && is_simple)
        .then(|| (var, Term::binary(inverse, total.clone(), offset.clone())))
}

/// `∃Y (X ∈ -T ∧ Y ∈ -T ∧ p(Y))` becomes `X ∈ -T ∧ p(X)`.
///
/// The term must have at most one value and not use Y, and X must be a variable that Y can stand for.
pub fn share_value(formula: &mut Formula, context: &mut Context) -> bool {
    let Some(mut block) = Block::or_unique(formula) else { return false };
    let variables = &*context.variables;
    let can_go = |gone: Var, heir: Var, term: &Term| {
        gone != heir
            && block.vars.contains(&gone)
            && !term.mentions(gone)
            && (variables.sort(gone) == Sort::General || variables.sort(heir) == Sort::Integer)
    };
    let mut firsts = FxHashMap::default();
    let found = block.premises.conjuncts().iter().enumerate().find_map(|(index, premise)| {
        let Formula::Member(Term::Variable(var), term) = premise else { return None };
        let first = *firsts.entry(term).or_insert(*var);
        (can_go(*var, first, term) && term.is_single_valued()).then_some((index, *var, first))
    });
    let Some((index, gone, heir)) = found else { return false };
    block.remove(gone, index, Formula::TRUE);
    block.substitute(gone, &Term::Variable(heir));
    context.variables.inherit(heir, gone);
    true
}

impl Block<'_> {
    pub(super) fn substitute(&mut self, var: Var, value: &Term) {
        self.premises.substitute(var, value);
        self.conclusion.iter_mut().for_each(|conclusion| conclusion.substitute(var, value));
    }
}
