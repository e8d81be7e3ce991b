//! Trading general variables for integer variables, and back.

use super::{Context, replace};
use crate::logic::{Formula, Quantifier, Sort, Term, Var};

/// `∃X (p(X) ∧ …)` becomes `∃X:ℤ (p(X) ∧ …)`, which lets `X + 1` be an argument.
///
/// Values other than integers must not matter to the quantifier.
pub fn promote(formula: &mut Formula, context: &mut Context) -> bool {
    let Formula::Quantified(quantifier, vars, body) = formula else { return false };
    let mut changed = false;
    for &var in vars.iter() {
        let is_general = context.variables.sort(var) == Sort::General;
        if context.signatures.is_some()
            && is_general
            && only_integers_matter(*quantifier, body, var, context)
        {
            context.variables.set_sort(var, Sort::Integer);
            changed = true;
        }
    }
    changed
}

/// The inverse of [`promote`], for a variable that is in no arithmetic and in no interval.
pub fn relax(formula: &mut Formula, context: &mut Context) -> bool {
    let Formula::Quantified(quantifier, vars, body) = formula else { return false };
    let mut changed = false;
    for &var in vars.iter() {
        if context.variables.sort(var) == Sort::Integer
            && !body.needs_integer(var)
            && !meets_interval(body, var)
        {
            context.variables.set_sort(var, Sort::General);
            if only_integers_matter(*quantifier, body, var, context) {
                changed = true;
            } else {
                context.variables.set_sort(var, Sort::Integer);
            }
        }
    }
    changed
}

fn only_integers_matter(
    quantifier: Quantifier,
    body: &Formula,
    var: Var,
    context: &Context,
) -> bool {
    match (quantifier, body) {
        (Quantifier::All, Formula::Implies(sides)) => context.forces_integer(&sides[0], var),
        (Quantifier::All, Formula::Iff(sides)) => {
            sides.iter().all(|side| context.forces_integer(side, var))
        }
        (Quantifier::All, Formula::Not(inner)) => context.forces_integer(inner, var),
        (Quantifier::All, _) => false,
        _ => context.forces_integer(body, var),
    }
}

fn meets_interval(formula: &Formula, var: Var) -> bool {
    let mut found = false;
    formula.walk(&mut |part| {
        found |= matches!(part, Formula::Member(_, Term::Interval(_))) && part.mentions(var)
    });
    found
}

/// `N + 1 ∈ ℤ` becomes `⊤`, and `f(X) ∈ ℤ` becomes `⊥`.
pub fn decide(formula: &mut Formula, context: &mut Context) -> bool {
    let Formula::IsInteger(term) = formula else { return false };
    let truth = term.is_integer(context.variables);
    (truth || term.is_never_integer()) && replace(formula, Formula::truth(truth))
}

/// `X ∈ ℤ ∧ A` becomes `A` if A holds only of integers.
pub fn drop_implied(formula: &mut Formula, context: &mut Context) -> bool {
    if !matches!(formula, Formula::And(_)) {
        return false;
    }
    for index in 0..formula.conjuncts().len() {
        if let Formula::IsInteger(Term::Variable(var)) = formula.conjuncts()[index] {
            let claim = formula.conjuncts_mut()[index].take();
            if context.forces_integer(formula, var) {
                return true;
            }
            formula.conjuncts_mut()[index] = claim;
        }
    }
    false
}
