//! The level `readable`, at which a term with at most one value may stand anywhere. An atomic
//! formula is false where one of its terms has none, and an aggregate leaves out such a tuple.

use super::arithmetic::split_offset;
use super::equations::readings;
use super::quantifiers::has_value;
use super::{Block, Context, replace};
use crate::logic::{Element, Formula, Quantifier, Sort, Term, Var, Variables};
use crate::syntax::ast::Relation;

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
        let denied = block.conclusion.iter().filter_map(|conclusion| match &**conclusion {
            Formula::Not(inner) => Some(&**inner),
            _ => None,
        });
        let mut others =
            premises.iter().filter(|other| !std::ptr::eq(*other, premise)).chain(denied);
        let rest = match others.any(|other| needs_value(other, var)) {
            true => Formula::TRUE,
            false => has_value(term, variables)?,
        };
        Some((index, var, term.clone(), rest))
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
        let (inner, body) = match part {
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
            return true;
        }
    }
    false
}

/// `0 ∈ X \ Y` becomes `0 = X \ Y`, since the term has at most one value.
pub fn member_as_equation(formula: &mut Formula, _: &mut Context) -> bool {
    let Formula::Member(left, right) = formula else { return false };
    if !right.is_single_valued() {
        return false;
    }
    let result = Formula::equal(left.take(), right.take());
    replace(formula, result)
}

/// `∀N:ℤ (p(N + 1) → q(N))` becomes `∀N (p(N + 1) → q(N))`.
///
/// Values other than integers must not matter to the quantifier.
pub fn drop_sort(formula: &mut Formula, context: &mut Context) -> bool {
    let Formula::Quantified(quantifier, vars, body) = formula else { return false };
    let mut changed = false;
    for &var in vars.iter() {
        if context.variables.sort(var) == Sort::Integer {
            context.variables.set_sort(var, Sort::General);
            let is_implied = match quantifier {
                Quantifier::All => holds_of_others(body, var, context),
                _ => context.forces_integer(body, var),
            };
            match is_implied {
                true => changed = true,
                false => context.variables.set_sort(var, Sort::Integer),
            }
        }
    }
    changed
}

/// Whether the formula holds for every value of `var` that is no integer.
fn holds_of_others(formula: &Formula, var: Var, context: &Context) -> bool {
    let holds = |part| holds_of_others(part, var, context);
    match formula {
        Formula::Not(inner) => context.forces_integer(inner, var),
        Formula::Implies(sides) => context.forces_integer(&sides[0], var) || holds(&sides[1]),
        Formula::Iff(sides) => sides.iter().all(|side| context.forces_integer(side, var)),
        Formula::Or(parts) => parts.iter().any(holds),
        _ => false,
    }
}

/// `I - 1 < n` becomes `I ≤ n`, and `0 ≤ X ≤ n - 1` becomes `0 ≤ X < n`.
///
/// The term with the offset must be an integer.
pub fn tighten_bound(formula: &mut Formula, context: &mut Context) -> bool {
    use Relation::*;
    let tighten = |term: &mut Term, relation: &mut Relation, is_left: bool| {
        let oriented = |relation: Relation| if is_left { relation } else { relation.flipped() };
        let Some((base, offset)) = split_offset(term) else { return false };
        let tighter = match (offset, oriented(*relation)) {
            _ if !base.is_integer(context.variables) => return false,
            (-1, Less) => LessEqual,
            (-1, GreaterEqual) => Greater,
            (1, LessEqual) => Less,
            (1, Greater) => GreaterEqual,
            _ => return false,
        };
        (*term, *relation) = (base.clone(), oriented(tighter));
        true
    };
    match formula {
        Formula::Compare(left, relation, right) => {
            tighten(left, relation, true) || tighten(right, relation, false)
        }
        Formula::Chain(first, links) => {
            links.first_mut().is_some_and(|(relation, _)| tighten(first, relation, true))
                || links.last_mut().is_some_and(|(relation, last)| tighten(last, relation, false))
        }
        _ => false,
    }
}
