//! The `_` of the level `readable`: some value, chosen right at the atomic formula that holds it.

use super::Context;
use crate::logic::{Formula, Quantifier, Sort, Term, Var};
use crate::syntax::ast::{Relation, UnaryOperator};

/// `∃Y p(X, Y)` becomes `p(X, _)`, and `∀X, Y (p(X, Y) → q(X))` becomes `∀X (p(X, _) → q(X))`.
///
/// The variable must be general and occur once, and its quantifier must arrive there as `∃`.
pub fn introduce(formula: &mut Formula, context: &mut Context) -> bool {
    let Formula::Quantified(quantifier @ (Quantifier::All | Quantifier::Exists), vars, body) =
        formula
    else {
        return false;
    };
    let before = vars.len();
    vars.retain(|&var| {
        let is_needless = context.variables.sort(var) == Sort::General
            && body.occurrences(var) == 1
            && arrives(body, var, *quantifier == Quantifier::Exists);
        if is_needless {
            body.substitute(var, &Term::anonymous());
        }
        !is_needless
    });
    vars.len() < before
}

/// Whether a quantifier can move in to the only place of its variable, and is then existential.
fn arrives(formula: &Formula, var: Var, is_existential: bool) -> bool {
    let passes = |part| arrives(part, var, is_existential);
    match formula {
        Formula::And(parts) | Formula::Or(parts) => parts.iter().any(passes),
        Formula::Not(inner) => arrives(inner, var, !is_existential),
        Formula::Implies(sides) => arrives(&sides[0], var, !is_existential) || passes(&sides[1]),
        Formula::Quantified(Quantifier::Exists, _, body) => is_existential && passes(body),
        Formula::Quantified(Quantifier::All, _, body) => !is_existential && passes(body),
        Formula::Atom(_, terms) => is_existential && terms.iter().any(|term| is_slot(term, var)),
        Formula::Compare(left, Relation::Equal, right) => {
            is_existential && [left, right].iter().any(|side| !side.is(var) && is_slot(side, var))
        }
        _ => false,
    }
}

/// Whether the variable stands in the term under functions alone.
fn is_slot(term: &Term, var: Var) -> bool {
    match term {
        Term::Function(_, terms) => terms.iter().any(|term| is_slot(term, var)),
        Term::Unary(UnaryOperator::Minus, function) => !function.is(var) && is_slot(function, var),
        other => other.is(var),
    }
}
