//! Finds out where a proof stops, so that `unknown` comes with something to do.

use std::slice;

use itertools::Itertools;

use super::definition::Definition;
use super::induction::{self, Induction, Kind};
use super::lemmas::{self, Lemmas};
use super::prover::Prover;
use super::session::Session;
use super::shapes;
use super::theory::{Premise, Theory, quoted};
use crate::logic::{Formula, Quantifier, Sentence, Term, Var};
use crate::syntax::ast::Predicate;
use crate::words::in_a_row;

/// An induction is not taken apart for a predicate with more rules.
const RULES: usize = 6;

/// Nor is a claim with more parts.
const PARTS: usize = 4;

pub struct Adviser<'a> {
    pub theory: &'a Theory<'a>,
    pub session: &'a Session<'a>,
    /// With the lemmas that are proved.
    pub premises: Vec<Premise>,
    pub goal: &'a Sentence,
}

impl Adviser<'_> {
    pub fn advice(&self, lemmas: &Lemmas) -> Option<String> {
        let inductions = induction::all(self.theory, self.goal);
        let found = self.unproved_part().or_else(|| self.missing_lemma(&lemmas.plausible));
        let found = found.or_else(|| inductions.iter().find_map(|it| self.failing_step(it)));
        // A probe also fails for lack of time, which says nothing about the claim.
        found.filter(|_| !self.session.is_over())
    }

    fn follows(&self, goal: Sentence, more: &[Premise]) -> bool {
        let premises = [&self.premises, more].concat();
        Prover::direct(self.theory, premises, goal).probe(self.session).is_some()
    }

    fn unproved_part(&self) -> Option<String> {
        let parts = parts(&self.goal.formula).into_iter();
        let parts = parts.map(|formula| Sentence { formula, ..self.goal.clone() }).collect_vec();
        (2..=PARTS).contains(&parts.len()).then_some(())?;
        let is_open = |part: &&Sentence| {
            Prover::new(self.theory, self.premises.clone(), (*part).clone())
                .probe(self.session)
                .is_none()
        };
        match &parts.iter().filter(is_open).collect_vec()[..] {
            [] => Some("Each of its parts can be proved: write them as claims above it.".into()),
            [only] => Some(format!(
                "All of it can be proved but `{}`: claim that alone.",
                lemmas::spelled(only)
            )),
            _ => None,
        }
    }

    fn missing_lemma(&self, plausible: &[Sentence]) -> Option<String> {
        // One with all its predicates is most likely the claim in other words.
        let own = shapes::predicates(&self.goal.formula);
        let others = plausible.iter().filter(|guess| {
            let mentioned = shapes::predicates(&guess.formula);
            own.iter().any(|predicate| !mentioned.contains(predicate))
        });
        let others = others.map(|guess| lemmas::guessed(guess.clone(), Vec::new())).collect_vec();
        others.first()?;
        let premises = [&self.premises[..], &others].concat();
        let proof = Prover::new(self.theory, premises, self.goal.clone()).probe(self.session)?;
        let needed =
            others.iter().filter_map(|it| it.lemma.as_ref().filter(|it| proof.lemmas.contains(it)));
        let needed = needed.map(|lemma| format!("`%@ claim {lemma}.`")).collect_vec();
        let advice = format!(
            "It would follow from {}, which no small instance refutes: put that above it, to see what it needs in turn.",
            in_a_row(&needed)
        );
        (!needed.is_empty()).then_some(advice)
    }

    fn failing_step(&self, induction: &Induction) -> Option<String> {
        match &induction.kind {
            Kind::Derivation(staged) => {
                let definitions = staged.iter().filter_map(|&it| self.theory.definition(it));
                let mut recursive = definitions.filter(|it| !it.cycle.is_empty());
                self.failing_rule(induction, recursive.next()?)
            }
            Kind::Upwards(var) => self.failing_successor(&induction.subject, *var),
            Kind::Downwards => None,
        }
    }

    /// Tries the induction as if each rule had derived all the newest atoms.
    fn failing_rule(&self, induction: &Induction, definition: &Definition) -> Option<String> {
        let Definition { predicate, supports, .. } = definition;
        (2..=RULES).contains(&supports.len()).then_some(())?;
        let foundations = self.theory.foundations(induction.staged());
        let failing = supports.iter().filter(|&support| {
            let founded = definition.founded_on(slice::from_ref(support));
            induction.where_newest(&founded).is_some_and(|goal| !self.follows(goal, &foundations))
        });
        let failing = failing.collect_vec();
        let first = failing.first().filter(|_| failing.len() < supports.len())?;
        let program = &self.theory.snapshot.program;
        Some(match first.statements.first() {
            Some(&at) => format!(
                "Induction on {} stops at {}: above the claim, state what makes that rule keep it true.",
                induction.subject,
                quoted(program, at)
            ),
            None => format!(
                "An instance may give any facts for {predicate}: assume what they are like."
            ),
        })
    }

    fn failing_successor(&self, name: &str, var: Var) -> Option<String> {
        let (vars, body) = induction::prefix(&self.goal.formula);
        let is_stepwise = |it: Predicate| self.theory.is_recursive(it);
        self.theory.below(&shapes::predicates(body)).into_iter().any(is_stepwise).then_some(())?;
        let is_first = induction::is_positive(Term::Variable(var)).negated();
        let start = Formula::all(vars, is_first.implies(body.clone()));
        Some(match self.follows(Sentence { formula: start, ..self.goal.clone() }, &[]) {
            true => format!(
                "It holds where {name} is 0 or less, but the step from one value to the next was not proved: above the claim, state what else holds at each step."
            ),
            false => format!(
                "It was not even proved where {name} is 0 or less: claim that case alone, and assume what it needs."
            ),
        })
    }
}

/// Formulas whose conjunction it is.
fn parts(formula: &Formula) -> Vec<Formula> {
    match formula {
        Formula::And(all) => all.iter().flat_map(parts).collect(),
        Formula::Iff(sides) => {
            [(0, 1), (1, 0)].map(|(from, to)| sides[from].clone().implies(sides[to].clone())).into()
        }
        Formula::Implies(sides) => {
            parts(&sides[1]).into_iter().map(|it| sides[0].clone().implies(it)).collect()
        }
        Formula::Quantified(Quantifier::All, vars, body) => {
            parts(body).into_iter().map(|part| Formula::all(vars.clone(), part)).collect()
        }
        other => vec![other.clone()],
    }
}
