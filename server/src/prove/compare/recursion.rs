//! Predicates whose atoms are derived one from another, and induction on that.

use itertools::Itertools;

use crate::completion::Support;
use crate::logic::{Formula, Quantifier, Sentence, Term, Variables};
use crate::prove::definition::{Definition, atom};
use crate::prove::edits::{adopt, for_each_plain_atom};
use crate::prove::shapes;
use crate::syntax::ast::Predicate;

/// The predicates that a definition has elsewhere than in plain positive literals.
pub fn tested(definition: &Definition) -> Vec<Predicate> {
    let of_support = |support: &Support| {
        let mut formula = support.sentence.formula.clone();
        replace_plain_atoms(&mut formula, &mut |_, _| Some(Formula::TRUE));
        shapes::predicates(&formula)
    };
    definition.supports.iter().flat_map(of_support).collect()
}

pub fn is_recursive(definition: &Definition, support: &Support) -> bool {
    shapes::predicates(&support.sentence.formula).iter().any(|it| definition.cycle.contains(it))
}

/// Whether its recursion computes or builds terms, so that it might never end.
pub fn may_grow(definition: &Definition) -> bool {
    let mut grows = false;
    for support in definition.supports.iter().filter(|it| is_recursive(definition, it)) {
        support.sentence.formula.walk_terms(&mut |term| {
            grows |= term.is_aggregate() || !term.is_ground() && !term.children().is_empty();
        });
    }
    grows
}

/// Puts in a formula for each plain atom that `replace` has one for.
pub fn replace_plain_atoms(
    formula: &mut Formula,
    replace: &mut impl FnMut(Predicate, &[Term]) -> Option<Formula>,
) {
    match formula {
        Formula::Atom(predicate, terms) => {
            if let Some(other) = replace(*predicate, terms) {
                *formula = other;
            }
        }
        Formula::And(_) | Formula::Or(_) | Formula::Quantified(Quantifier::Exists, ..) => {
            formula.children_mut().iter_mut().for_each(|it| replace_plain_atoms(it, replace));
        }
        _ => {}
    }
}

/// How many plain atoms of any predicate a support has.
pub fn width(support: &Support) -> usize {
    let mut count = 0;
    for_each_plain_atom(&mut support.sentence.formula.clone(), &mut |_, _| count += 1);
    count
}

/// One of the supports holds of the terms.
pub fn some_of<'a>(
    supports: impl IntoIterator<Item = &'a Support>,
    terms: &[Term],
    variables: &mut Variables,
) -> Formula {
    Formula::or(supports.into_iter().map(|support| {
        let own = support.parameters.iter().map(|_| variables.fresh(None)).collect_vec();
        let pairs = support.parameters.iter().copied().zip(own.iter().copied());
        let mut formula = adopt(&support.sentence, pairs, variables);
        own.into_iter().zip(terms).for_each(|(var, term)| formula.substitute(var, term));
        formula
    }))
}

/// Sentences of which each implies the claim: one for each recursive atom that it is about.
///
/// If a claim about all atoms of a predicate fails, it fails for a first one that is derived. So
/// it is enough to show it for an atom with a support of whose own such atoms it holds.
pub fn induction_steps(claim: &Sentence, recursive: &[Definition]) -> Vec<Sentence> {
    let (vars, body) = match &claim.formula {
        Formula::Quantified(Quantifier::All, vars, body) => (&vars[..], &**body),
        other => (&[][..], other),
    };
    let step = |guard: &Formula| {
        let Formula::Atom(predicate, arguments) = guard else { return None };
        let definition = recursive.iter().find(|it| it.predicate == *predicate)?;
        arguments.iter().all(|it| it.is_argument(&claim.variables)).then_some(())?;
        let mut general = claim.clone();
        let holes = arguments.iter().map(|_| general.variables.fresh(None)).collect_vec();
        let fit = holes
            .iter()
            .zip(arguments)
            .map(|(&hole, it)| Formula::equal(Term::Variable(hole), it.clone()));
        general.formula = Formula::all(vars.to_vec(), Formula::and(fit).implies(body.clone()));
        let property = Support {
            statements: Vec::new(),
            is_optional: false,
            parameters: holes,
            sentence: general,
        };

        let (parameters, Sentence { mut formula, mut variables }) = definition.some_support();
        replace_plain_atoms(&mut formula, &mut |own, terms| {
            let earlier =
                (own == *predicate).then(|| some_of([&property], terms, &mut variables))?;
            Some(Formula::and([Formula::Atom(own, terms.to_vec()), earlier]))
        });
        let terms = parameters.iter().copied().map(Term::Variable).collect_vec();
        let premise = Formula::and([atom(*predicate, &parameters), formula]);
        let formula =
            Formula::all(parameters, premise.implies(some_of([&property], &terms, &mut variables)));
        Some(Sentence { formula, variables })
    };
    shapes::guards(Quantifier::All, body).into_iter().filter_map(step).collect()
}
