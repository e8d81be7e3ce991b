//! The level `readable`, at which a term with at most one value may stand anywhere. An atomic
//! formula is false where one of its terms has none, and an aggregate leaves out such a tuple.

use super::equations::{readings, solved};
use super::quantifiers::has_value;
use super::{Block, Context};
use crate::logic::{Element, Formula, Quantifier, Sort, Term, Var, Variables};

/// How many symbols the copies of a term may have together.
const COPIED: usize = 12;

/// `∃Z (Z ∈ X + A ∧ cell(Z))` becomes `cell(X + A)`, and `∃Z (Z ∈ X + 1 ∧ ¬p(Z))` becomes
/// `X ∈ ℤ ∧ ¬p(X + 1)`.
///
/// Where the term has no value, the result must be as trivial as the block was.
pub fn inline_value(formula: &mut Formula, context: &mut Context) -> bool {
    let Some(mut block) = Block::or_unique(formula) else { return false };
    let variables = &*context.variables;
    let premises = block.premises.conjuncts();
    let found = premises.iter().enumerate().find_map(|(index, premise)| {
        let (var, term) =
            named_value(premise, variables).filter(|it| block.vars.contains(&it.0))?;
        let copies = block.occurrences(var) - 1;
        if copies > 1 && (variables.name(var).is_some() || copies * term.count(|_| true) > COPIED) {
            return None;
        }
        let rest = remainder(&block, index, var, term, variables)?;
        Some((index, var, term.clone(), rest))
    });
    let Some((index, var, term, rest)) = found else { return false };
    block.remove(var, index, rest);
    block.substitute(var, &term);
    true
}

/// What must stay of the premise at `index` when `term` takes the place of `var`.
fn remainder(
    block: &Block,
    index: usize,
    var: Var,
    term: &Term,
    variables: &Variables,
) -> Option<Formula> {
    let premises = block.premises.conjuncts();
    let denied = match block.conclusion.as_deref() {
        Some(Formula::Not(inner)) => Some(&**inner),
        _ => None,
    };
    let mut others = premises[..index].iter().chain(&premises[index + 1..]).chain(denied);
    if others.any(|other| needs_value(other, var)) {
        Some(Formula::TRUE)
    } else {
        has_value(term, variables)
    }
}

/// `∃N:ℤ (T = N + 1 ∧ p(N))` becomes `p(T - 1)`, whether or not T is an integer.
pub fn inline_offset(formula: &mut Formula, context: &mut Context) -> bool {
    let Some(mut block) = Block::or_unique(formula) else { return false };
    let found = block.premises.conjuncts().iter().enumerate().find_map(|(index, premise)| {
        readings(premise).find_map(|(sum, total)| {
            let (var, term) = solved(sum, total).filter(|it| block.vars.contains(&it.0))?;
            // `p(N + 1)` would become `p(T - 1 + 1)`.
            let is_plain = block.parts().filter(|part| part.needs_integer(var)).count() == 1;
            let is_short = (block.occurrences(var) - 1) * term.count(|_| true) <= COPIED;
            let rest = remainder(&block, index, var, &term, context.variables)?;
            (is_plain && is_short).then_some((index, var, term, rest))
        })
    });
    let Some((index, var, term, rest)) = found else { return false };
    block.remove(var, index, rest);
    block.substitute(var, &term);
    true
}

/// `∃N:ℤ (X = N ∧ ¬p(N + 1))` becomes `X ∈ ℤ ∧ ¬p(X + 1)`, and likewise with a placeholder for X.
pub fn inline_alias(formula: &mut Formula, context: &mut Context) -> bool {
    let Some(mut block) = Block::or_unique(formula) else { return false };
    let found = block.premises.conjuncts().iter().enumerate().find_map(|(index, premise)| {
        readings(premise).find_map(|(side, alias)| {
            let var = *block.vars.iter().find(|&&var| side.is(var) && !alias.is(var))?;
            let is_name = matches!(alias, Term::Variable(_) | Term::Placeholder(..));
            is_name.then(|| (index, var, alias.clone()))
        })
    });
    let Some((index, var, alias)) = found else { return false };
    let loses_sort =
        context.variables.sort(var) == Sort::Integer && !alias.is_integer(context.variables);
    block.remove(var, index, Formula::and(loses_sort.then(|| Formula::IsInteger(alias.clone()))));
    block.substitute(var, &alias);
    if let Term::Variable(heir) = alias {
        context.variables.inherit(heir, var);
    }
    true
}

/// `V ∈ t`, where t has at most one value, and V can take it.
fn named_value<'a>(formula: &'a Formula, variables: &Variables) -> Option<(Var, &'a Term)> {
    let Formula::Member(Term::Variable(var), term) = formula else { return None };
    let takes_all = variables.sort(*var) == Sort::General || term.yields_integers(variables);
    (takes_all && term.is_single_valued() && !term.mentions(*var)).then_some((*var, term))
}

/// Whether the formula is false once `var` is replaced by a term without a value.
fn needs_value(formula: &Formula, var: Var) -> bool {
    match formula {
        Formula::And(parts) => parts.iter().any(|part| needs_value(part, var)),
        Formula::Or(parts) => parts.iter().all(|part| needs_value(part, var)),
        Formula::Quantified(Quantifier::Exists | Quantifier::ExistsOne, _, body) => {
            needs_value(body, var)
        }
        Formula::Opaque(..) => false,
        atomic => {
            let mut found = false;
            atomic.for_each_term(|term| found |= is_operand(term, var));
            found
        }
    }
}

fn is_operand(term: &Term, var: Var) -> bool {
    term.is(var)
        || !matches!(term, Term::Set(_)) && term.children().iter().any(|it| is_operand(it, var))
}

/// `#sum{Z, X : ∃W (Z ∈ 2 * W ∧ p(X, W))}` becomes `#sum{2 * W, X : p(X, W)}`.
///
/// Z must occur nowhere else in the condition. The element takes over the variables of the term,
/// so the term must make integers of those that were.
pub fn inline_in_tuple(formula: &mut Formula, context: &mut Context) -> bool {
    let mut changed = false;
    formula.for_each_term_mut(|term| {
        for element in term.elements_mut() {
            changed |= inline_in_element(element, context);
        }
    });
    changed
}

fn inline_in_element(element: &mut Element, context: &mut Context) -> bool {
    let is_movable = |var: &&Var| element.condition.occurrences(**var) == 1;
    let movable: Vec<_> = element.bound.iter().filter(is_movable).copied().collect();
    for part in element.condition.conjuncts_mut() {
        let mut none = Vec::new();
        let (inner, body) = match &mut *part {
            Formula::Quantified(Quantifier::Exists, vars, body) => (vars, &mut **body),
            other => (&mut none, other),
        };
        for premise in body.conjuncts_mut() {
            let equated = readings(premise).find_map(|(side, term)| {
                let var = *movable.iter().find(|&&var| side.is(var))?;
                (!term.is_aggregate()).then_some((var, term))
            });
            let Some((var, term)) = equated.or(named_value(premise, context.variables)) else {
                continue;
            };
            let keeps_sort = |&other: &Var| {
                context.variables.sort(other) == Sort::General
                    || !term.mentions(other)
                    || term.demands_integer(other, false)
            };
            if !movable.contains(&var) || !inner.iter().all(keeps_sort) {
                continue;
            }
            let term = term.clone();
            *premise = Formula::TRUE;
            element.tuple.iter_mut().for_each(|it| it.substitute(var, &term));
            element.bound.retain(|&other| other != var);
            for other in inner.extract_if(.., |other| term.mentions(*other)) {
                context.variables.set_sort(other, Sort::General);
                element.bound.push(other);
            }
            if inner.is_empty() {
                *part = body.take();
            }
            return true;
        }
    }
    false
}
