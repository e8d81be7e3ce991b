//! Goals that imply a claim by induction.

use itertools::Itertools;

use super::edits::adopt;
use super::ghosts::Ghost;
use super::shapes;
use super::theory::Theory;
use crate::logic::{Formula, Quantifier, Sentence, Sort, Term, Var, Variables};
use crate::syntax::ast::{BinaryOperator, Predicate, Relation};

/// So many variables are tried in each direction.
const VARIABLES: usize = 2;

pub struct Induction {
    pub goal: Sentence,
    /// "the derivation of reach/1"
    pub subject: String,
    pub kind: Kind,
}

pub enum Kind {
    /// With the predicates whose stages the goal speaks of.
    Derivation(Vec<Predicate>),
    Upwards(Var),
    Downwards,
}

impl Induction {
    pub fn staged(&self) -> &[Predicate] {
        match &self.kind {
            Kind::Derivation(staged) => staged,
            _ => &[],
        }
    }

    /// The goal of an induction on derivations, if the atoms of the newest stage are `founded` so.
    pub fn where_newest(&self, founded: &Sentence) -> Option<Sentence> {
        let mut variables = self.goal.variables.clone();
        let founded = adopt(founded, [], &mut variables);
        let ((stages, step), (mut vars, body)) = (prefix(&self.goal.formula), prefix(&founded));
        let mut body = body.clone();
        body.substitute(vars.pop()?, &predecessor(Term::Variable(*stages.first()?)));
        let formula = Formula::all(stages, Formula::all(vars, body).implies(step.clone()));
        Some(Sentence { formula, variables })
    }
}

pub fn all(theory: &Theory, claim: &Sentence) -> Vec<Induction> {
    let (vars, body) = prefix(&claim.formula);
    let guards = shapes::guards(Quantifier::All, body);
    let sorts = sorts_where(theory, &guards, &vars, &claim.variables);
    let integers = || vars.iter().rev().copied().filter(|&var| sorts.sort(var) == Sort::Integer);
    let up = integers().take(VARIABLES).map(|var| upwards(claim, var));
    let down =
        integers().filter_map(|var| Some(downwards(claim, var, ceiling(&guards, var, &sorts)?)));
    on_derivations(theory, claim).into_iter().chain(up).chain(down.take(VARIABLES)).collect()
}

/// The variables of the leading universal quantifiers, and what follows them.
pub fn prefix(formula: &Formula) -> (Vec<Var>, &Formula) {
    let Formula::Quantified(Quantifier::All, vars, body) = formula else {
        return (Vec::new(), formula);
    };
    let (inner, rest) = prefix(body);
    ([&vars[..], &inner].concat(), rest)
}

/// The sorts that the variables have wherever the guards hold, and so wherever the claim fails.
fn sorts_where(theory: &Theory, guards: &[&Formula], vars: &[Var], own: &Variables) -> Variables {
    let guard = Formula::and(guards.iter().copied().cloned());
    let signatures = |predicate, argument| theory.is_integer(predicate, argument);
    let mut sorts = own.clone();
    while let Some(&var) = vars.iter().find(|&&var| {
        sorts.sort(var) == Sort::General && guard.forces_integer(var, &sorts, &signatures)
    }) {
        sorts.set_sort(var, Sort::Integer);
    }
    sorts
}

/// The variables that must keep their values for `var` to have a greatest one under the guards.
///
/// It has one if an atom tells its value, since answer sets are finite, or if it is below an
/// integer. Below a symbol it has none.
fn ceiling(guards: &[&Formula], var: Var, sorts: &Variables) -> Option<Vec<Var>> {
    let tells = |guard: &&Formula| matches!(guard, Formula::Atom(_, terms) if terms.iter().any(|it| shapes::reveals(it, var)));
    if guards.iter().any(tells) {
        return Some(Vec::new());
    }
    let [_, upper] = shapes::bounds(guards, var);
    let is_limit = |it: &&Term| it.is_integer(sorts) && !it.is_aggregate() && !it.mentions(var);
    let limit = upper.into_iter().map(|(term, _)| term).find(is_limit)?;
    Some(shapes::free_variables(&Formula::IsInteger(limit.clone())))
}

pub fn is_positive(term: Term) -> Formula {
    Formula::Compare(term, Relation::Greater, Term::Integer(0))
}

pub fn predecessor(term: Term) -> Term {
    Term::binary(BinaryOperator::Subtract, term, Term::Integer(1))
}

/// For each value of the variable, the claim may be assumed of the one before, if that is a natural
/// number.
fn upwards(claim: &Sentence, var: Var) -> Induction {
    let goal = stepwise(claim, var, Vec::new(), |step, at| {
        is_positive(step.clone()).implies(at(predecessor(step)))
    });
    Induction { goal, subject: name(claim, var), kind: Kind::Upwards(var) }
}

/// If the claim fails, it does for a greatest value, and so holds of the next one.
fn downwards(claim: &Sentence, var: Var, fixed: Vec<Var>) -> Induction {
    let goal = stepwise(claim, var, fixed, |step, at| {
        at(Term::binary(BinaryOperator::Add, step, Term::Integer(1)))
    });
    Induction { goal, subject: format!("{}, downwards", name(claim, var)), kind: Kind::Downwards }
}

/// The claim for each integer value of `var`, under a hypothesis that is made of the value and of
/// the claim at other values. The `fixed` variables are the same in both.
fn stepwise(
    claim: &Sentence,
    var: Var,
    fixed: Vec<Var>,
    hypothesis: impl Fn(Term, &dyn Fn(Term) -> Formula) -> Formula,
) -> Sentence {
    let (mut vars, body) = prefix(&claim.formula);
    vars.retain(|it| !fixed.contains(it));
    let mut variables = claim.variables.clone();
    let step = variables.fresh(None);
    variables.set_sort(step, Sort::Integer);
    let at = |value: Term| {
        let case = Formula::equal(Term::Variable(var), value).implies(body.clone());
        Formula::all(vars.clone(), case)
    };
    let formula = hypothesis(Term::Variable(step), &at).implies(at(Term::Variable(step)));
    Sentence { formula: Formula::all([fixed, vec![step]].concat(), formula), variables }
}

fn name(claim: &Sentence, var: Var) -> String {
    claim.variables.name(var).map_or("an integer".into(), |name| format!("`{name}`"))
}

/// A counterexample rests on finitely many atoms, and so has one whose last atom is derived first.
fn on_derivations(theory: &Theory, claim: &Sentence) -> Option<Induction> {
    let mut variables = claim.variables.clone();
    let stage = variables.fresh(None);
    variables.set_sort(stage, Sort::Integer);
    let now = Term::Variable(stage);
    let (before, subjects) = up_to(theory, &claim.formula, &predecessor(now.clone()));
    let hypothesis = is_positive(now.clone()).implies(before);
    let formula = hypothesis.implies(up_to(theory, &claim.formula, &now).0);
    (!subjects.is_empty()).then(|| Induction {
        goal: Sentence { formula: Formula::all(vec![stage], formula), variables },
        subject: derivation_of(&subjects),
        kind: Kind::Derivation(theory.below(&subjects)),
    })
}

pub fn derivation_of(subjects: &[Predicate]) -> String {
    format!("the derivation of {}", subjects.iter().join(" and "))
}

/// That no atoms from before a stage make the formula false, with the predicates of those atoms.
pub fn up_to(theory: &Theory, formula: &Formula, stage: &Term) -> (Formula, Vec<Predicate>) {
    let (mut formula, mut subjects) = (formula.clone(), Vec::new());
    for_each_culprit(&mut formula, true, &mut |predicate, terms| {
        if theory.is_recursive(*predicate) {
            subjects.push(*predicate);
            *predicate = Ghost::Before.of(*predicate);
            terms.push(stage.clone());
        }
    });
    (formula, subjects.into_iter().unique().collect())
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
