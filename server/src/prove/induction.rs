//! Goals that imply a claim by induction.

use itertools::Itertools;

use super::ghosts::Ghost;
use super::shapes;
use super::theory::Theory;
use crate::logic::{Formula, Quantifier, Sentence, Sort, Term, Var};
use crate::syntax::ast::{BinaryOperator, Predicate, Relation};

/// So many variables are tried.
const VARIABLES: usize = 2;

pub struct Induction {
    pub goal: Sentence,
    /// "the derivation of reach/1"
    pub subject: String,
    /// The predicates whose stages the goal speaks of.
    pub staged: Vec<Predicate>,
}

pub fn all(theory: &Theory, claim: &Sentence) -> Vec<Induction> {
    let (vars, body) = prefix(&claim.formula);
    let is_counted = |&&var: &&Var| {
        let signatures = |predicate, argument| theory.is_integer(predicate, argument);
        let guard = Formula::and(shapes::guards(Quantifier::All, body).into_iter().cloned());
        claim.variables.sort(var) == Sort::Integer
            || guard.forces_integer(var, &claim.variables, &signatures)
    };
    let on_integers = vars.iter().rev().filter(is_counted).take(VARIABLES);
    let on_integers = on_integers.map(|&var| on_integer(claim, var));
    on_derivations(theory, claim).into_iter().chain(on_integers).collect()
}

/// The variables of the leading universal quantifiers, and what follows them.
fn prefix(formula: &Formula) -> (Vec<Var>, &Formula) {
    let Formula::Quantified(Quantifier::All, vars, body) = formula else {
        return (Vec::new(), formula);
    };
    let (inner, rest) = prefix(body);
    ([&vars[..], &inner].concat(), rest)
}

fn is_positive(var: Var) -> Formula {
    Formula::Compare(Term::Variable(var), Relation::Greater, Term::Integer(0))
}

fn predecessor(var: Var) -> Term {
    Term::binary(BinaryOperator::Subtract, Term::Variable(var), Term::Integer(1))
}

/// For each value of the variable, the claim may be assumed of the one before, if that is a natural
/// number.
fn on_integer(claim: &Sentence, var: Var) -> Induction {
    let (vars, body) = prefix(&claim.formula);
    let mut variables = claim.variables.clone();
    let step = variables.fresh(None);
    variables.set_sort(step, Sort::Integer);
    let at = |value: Term| {
        let case = Formula::equal(Term::Variable(var), value).implies(body.clone());
        Formula::all(vars.clone(), case)
    };
    let hypothesis = is_positive(step).implies(at(predecessor(step)));
    // The variable is an integer wherever the claim could fail.
    let formula = Formula::all(vec![step], hypothesis.implies(at(Term::Variable(step))));
    let subject = claim.variables.name(var).map_or("an integer".into(), |name| format!("`{name}`"));
    Induction { goal: Sentence { formula, variables }, subject, staged: Vec::new() }
}

/// A counterexample rests on finitely many atoms, and so has one whose last atom is derived first.
fn on_derivations(theory: &Theory, claim: &Sentence) -> Option<Induction> {
    let is_recursive = |it| theory.definition(it).is_some_and(|it| !it.cycle.is_empty());
    let mut variables = claim.variables.clone();
    let stage = variables.fresh(None);
    variables.set_sort(stage, Sort::Integer);
    let mut subjects = Vec::new();
    let mut up_to = |limit: Term| {
        let mut formula = claim.formula.clone();
        for_each_culprit(&mut formula, true, &mut |predicate, terms| {
            if is_recursive(*predicate) {
                subjects.push(*predicate);
                *predicate = Ghost::Before.of(*predicate);
                terms.push(limit.clone());
            }
        });
        formula
    };
    let hypothesis = is_positive(stage).implies(up_to(predecessor(stage)));
    let formula = Formula::all(vec![stage], hypothesis.implies(up_to(Term::Variable(stage))));
    let subject = format!("the derivation of {}", subjects.iter().unique().join(" and "));
    let staged = theory.below(&subjects);
    (!subjects.is_empty()).then_some(Induction {
        goal: Sentence { formula, variables },
        subject,
        staged,
    })
}

/// Visits the atoms whose truth alone can give the formula the truth value that is not `wanted`.
fn for_each_culprit(
    formula: &mut Formula,
    wanted: bool,
    visit: &mut impl FnMut(&mut Predicate, &mut Vec<Term>),
) {
    match formula {
        Formula::Atom(predicate, terms) if !wanted => visit(predicate, terms),
        Formula::Not(inner) => for_each_culprit(inner, !wanted, visit),
        Formula::And(parts) | Formula::Or(parts) => {
            parts.iter_mut().for_each(|part| for_each_culprit(part, wanted, visit));
        }
        Formula::Implies(sides) => {
            for_each_culprit(&mut sides[0], !wanted, visit);
            for_each_culprit(&mut sides[1], wanted, visit);
        }
        Formula::Quantified(Quantifier::All, _, body) if wanted => {
            for_each_culprit(body, true, visit)
        }
        Formula::Quantified(Quantifier::Exists, _, body) if !wanted => {
            for_each_culprit(body, false, visit)
        }
        _ => {}
    }
}
