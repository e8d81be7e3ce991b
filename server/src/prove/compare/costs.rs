//! The costs of an answer set, as sums.

use itertools::Itertools;

use super::guesses::for_all;
use super::output::directives;
use crate::logic::{Element, Formula, Level, Sentence, Sort, Term, Variables};
use crate::prove::edits::{adopt, rename};
use crate::prove::theory::Theory;
use crate::syntax::ast::{AggregateFunction, DirectiveKind, Head, Predicate, Rule};

/// At each priority, both programs have the same sum. `name` puts the predicates of the second in
/// terms of the first.
pub fn are_equal(theories: [&Theory; 2], name: impl Fn(Predicate) -> Predicate) -> Sentence {
    let rules = theories.iter().flat_map(|theory| directives(theory, DirectiveKind::Cost));
    let priorities = rules.map(|(_, rule)| priority(&rule)).collect::<Option<Vec<_>>>();
    let equation = |level: Term, variables: &mut Variables| {
        let [own, other] = theories.map(|theory| sum(theory, &level, variables));
        let mut other = Formula::IsInteger(other);
        rename(&mut other, &name);
        let mut sums = Vec::new();
        other.for_each_term(|sum| sums.push(Formula::equal(own.clone(), sum.clone())));
        Formula::and(sums)
    };
    match priorities {
        Some(levels) => for_all(0, |_, variables| {
            Formula::and(
                levels.into_iter().unique().map(|it| equation(Term::Integer(it), variables)),
            )
        }),
        None => for_all(1, |vars, variables| {
            variables.set_sort(vars[0], Sort::Integer);
            equation(Term::Variable(vars[0]), variables)
        }),
    }
}

fn priority(rule: &Rule) -> Option<i32> {
    let Head::Directive(cost) = &rule.head else { return None };
    cost.terms.get(1)?.as_integer()
}

/// The sum at a priority. It is a numeral only if all priorities are.
fn sum(theory: &Theory, level: &Term, variables: &mut Variables) -> Term {
    let mut elements = Vec::new();
    for (at, rule) in directives(theory, DirectiveKind::Cost) {
        if matches!(level, Term::Integer(level) if Some(*level) != priority(&rule)) {
            continue;
        }
        let cost = theory.snapshot.complete(Level::Integer, |it| it.cost(at, &rule));
        let Some((element, own)) = cost else { continue };
        let formula = Formula::IsInteger(Term::Aggregate(AggregateFunction::Sum, vec![element]));
        let adopted = adopt(&theory.fixed(&Sentence { formula, variables: own }), [], variables);
        adopted.for_each_term(|sum| {
            elements.extend(sum.elements().iter().map(|it| at_level(it, level)))
        });
    }
    Term::Aggregate(AggregateFunction::Sum, elements)
}

fn at_level(element: &Element, level: &Term) -> Element {
    let Element { bound, mut tuple, condition } = element.clone();
    let is_there = Formula::equal(tuple.remove(1), level.clone());
    let (bound, others) =
        bound.into_iter().partition(|&var| tuple.iter().any(|it| it.mentions(var)));
    Element {
        bound,
        tuple,
        condition: Formula::exists(others, Formula::and([condition, is_there])),
    }
}
