//! Aggregates, over the finite sets that safe programs give them.

use itertools::Itertools;

use super::equations::readings;
use super::{Context, replace};
use crate::logic::{Element, Formula, Quantifier, Term, Var};
use crate::syntax::ast::{AggregateFunction, Relation};

/// `#sum{1 : a; 1 : a; 2 : ⊥}` becomes `#sum{1 : a}`, and `#sum{}` becomes `0`.
pub fn tidy_elements(formula: &mut Formula, _: &mut Context) -> bool {
    let mut changed = false;
    formula.for_each_term_mut(|term| {
        let Term::Aggregate(function, elements) = term else { return };
        if elements.iter().any(|element| element.condition.is_false())
            || elements.len() > 1 && !elements.iter().all_unique()
        {
            *elements = elements
                .drain(..)
                .filter(|element| !element.condition.is_false())
                .unique()
                .collect();
            changed = true;
        }
        if elements.is_empty() {
            *term = match function {
                AggregateFunction::Min => Term::Supremum,
                AggregateFunction::Max => Term::Infimum,
                _ => Term::Integer(0),
            };
            changed = true;
        }
    });
    changed
}

/// `#sum{Z, X : Z = N + 1 ∧ p(X)}` becomes `#sum{N + 1, X : p(X)}`.
///
/// The value must use no variable that the condition binds.
pub fn inline_tuple_variable(formula: &mut Formula, context: &mut Context) -> bool {
    let mut changed = false;
    formula.for_each_term_mut(|term| {
        for element in term.elements_mut() {
            let Some((var, value)) = defined_variable(element) else { continue };
            element.bound.retain(|&other| other != var);
            element.tuple.iter_mut().for_each(|term| term.substitute(var, &value));
            element.condition.substitute(var, &value);
            if let Term::Variable(heir) = value {
                context.variables.inherit(heir, var);
            }
            changed = true;
        }
    });
    changed
}

fn defined_variable(element: &Element) -> Option<(Var, Term)> {
    let (inner, body) = match &element.condition {
        Formula::Quantified(Quantifier::Exists, vars, body) => (&vars[..], &**body),
        other => (&[][..], other),
    };
    body.conjuncts().iter().flat_map(readings).find_map(|(side, value)| {
        let var = *element.bound.iter().find(|&&var| side.is(var))?;
        let is_outer = !value.is_aggregate()
            && !inner.iter().chain([&var]).any(|&other| value.mentions(other));
        let is_short = value.children().is_empty() || body.occurrences(var) == 1;
        (is_outer && is_short).then(|| (var, value.clone()))
    })
}

/// `2 ≤ #count{…}` becomes `#count{…} ≥ 2`, `1 ≤ #sum{…} ≤ 1` becomes `#sum{…} = 1`, and
/// `0 ≤ #count{…} ≤ 2` becomes `#count{…} ≤ 2`.
pub fn tidy_guards(formula: &mut Formula, _: &mut Context) -> bool {
    let result = match formula {
        Formula::Compare(guard, relation, aggregate)
            if aggregate.is_aggregate() && !guard.is_aggregate() =>
        {
            if *relation == Relation::Equal && matches!(guard, Term::Variable(_)) {
                return false;
            }
            Formula::Compare(aggregate.take(), relation.flipped(), guard.take())
        }
        Formula::Chain(low, links) => match &mut links[..] {
            [(Relation::LessEqual, aggregate), (Relation::LessEqual, high)] if low == high => {
                Formula::equal(aggregate.take(), high.take())
            }
            [
                (Relation::LessEqual, count @ Term::Aggregate(AggregateFunction::Count, _)),
                (relation, high),
            ] if *low == Term::Integer(0) => Formula::Compare(count.take(), *relation, high.take()),
            [(first, middle), (second, high)] if !middle.is_aggregate() => Formula::and([
                Formula::Compare(low.take(), *first, middle.clone()),
                Formula::Compare(middle.take(), *second, high.take()),
            ]),
            _ => return false,
        },
        _ => return false,
    };
    replace(formula, result)
}

/// `#count{X : p(X)} ≥ 1` becomes `∃X p(X)`, `= 0` its negation, and `= 1` becomes `∃!X p(X)`.
///
/// For `∃!` there must be one element. Its tuple then determines its variables, since it holds no
/// arithmetic on them.
pub fn count_as_quantifier(formula: &mut Formula, _: &mut Context) -> bool {
    use Relation::*;
    let Formula::Compare(
        Term::Aggregate(AggregateFunction::Count, elements),
        relation,
        Term::Integer(bound),
    ) = formula
    else {
        return false;
    };
    let is_single = elements.len() == 1;
    let mut quantify = |quantifier| {
        Formula::or(
            elements
                .drain(..)
                .map(|element| Formula::quantified(quantifier, element.bound, element.condition)),
        )
    };
    let result = match (*relation, *bound) {
        (GreaterEqual, ..=0) | (Greater | NotEqual, ..0) => Formula::TRUE,
        (Less, ..=0) | (LessEqual | Equal, ..0) => Formula::FALSE,
        (GreaterEqual, 1) | (Greater | NotEqual, 0) => quantify(Quantifier::Exists),
        (Less, 1) | (LessEqual | Equal, 0) => quantify(Quantifier::Exists).negated(),
        (Equal, 1) if is_single => quantify(Quantifier::ExistsOne),
        (NotEqual, 1) if is_single => quantify(Quantifier::ExistsOne).negated(),
        _ => return false,
    };
    replace(formula, result)
}
