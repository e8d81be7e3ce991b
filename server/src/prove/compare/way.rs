//! Has z3 prove the goals of one plan in turn, with lemmas where it needs them.

use std::collections::VecDeque;

use super::recursion::induction_steps;
use crate::logic::Sentence;
use crate::prove::attempts::Effort;
use crate::prove::definition::Definition;
use crate::prove::prover::Prover;
use crate::prove::session::Session;
use crate::prove::theory::{Premise, Theory};
use crate::syntax::ast::Predicate;

#[derive(Default)]
pub struct Obligations {
    pub premises: Vec<Premise>,
    pub goals: VecDeque<Goal>,
    /// The predicates that allow induction.
    pub recursive: Vec<Definition>,
    /// Lemmas that may help, if they can be proved: our own, and the claims of the programs.
    pub guesses: VecDeque<Sentence>,
    pub claims: Vec<Sentence>,
    /// The private predicates that are taken to have finitely many atoms.
    pub growing: Vec<Predicate>,
}

pub struct Goal {
    pub sentence: Sentence,
    /// It implies the sentence, and is tried first.
    pub shortcut: Option<Sentence>,
    /// What an answer set does if the goal holds: "obeys `:- p.`".
    pub meaning: String,
}

impl Goal {
    pub fn new(sentence: Sentence, meaning: String) -> Self {
        Self { sentence, shortcut: None, meaning }
    }
}

pub struct Way<'a> {
    theory: &'a Theory<'a>,
    /// What is proved moves to the premises.
    pub rest: Obligations,
    /// Any one of them settles the next goal.
    provers: Vec<Prover<'a>>,
    /// The greatest effort that they have had.
    spent: Option<Effort>,
}

impl<'a> Way<'a> {
    pub fn new(theory: &'a Theory<'a>, rest: Obligations) -> Self {
        Self { theory, rest, provers: Vec::new(), spent: None }
    }

    pub fn is_proved(&self) -> bool {
        self.rest.goals.is_empty()
    }

    /// Goes on until a goal withstands the effort.
    pub fn prove(&mut self, effort: Effort, session: &Session) {
        loop {
            while self.settle(effort, session) {}
            if self.is_proved() || effort == Effort::Glance || !self.learn_claims(effort, session) {
                return;
            }
        }
    }

    /// Goes on for as long as a guess brings the next goal within a glance.
    pub fn guess(&mut self, session: &Session) {
        while let Some(guess) = self.rest.guesses.pop_front().filter(|_| !self.is_proved()) {
            let is_known = self.rest.premises.iter().any(|it| it.sentence.formula == guess.formula);
            if !is_known
                && self.steps(&guess).any(|mut it| it.attempt(session, Effort::Glance).is_some())
            {
                self.add(guess);
                self.prove(Effort::Glance, session);
            } else if session.is_paused() {
                return self.rest.guesses.push_front(guess);
            }
        }
    }

    fn learn_claims(&mut self, effort: Effort, session: &Session) -> bool {
        let before = self.rest.premises.len();
        for claim in std::mem::take(&mut self.rest.claims) {
            let mut provers =
                Vec::from_iter([self.prover(claim.clone())].into_iter().chain(self.steps(&claim)));
            match up_to(effort)
                .any(|effort| provers.iter_mut().any(|it| it.attempt(session, effort).is_some()))
            {
                true => self.add(claim),
                false => self.rest.claims.push(claim),
            }
        }
        self.rest.premises.len() > before
    }

    /// Whether the next goal is proved.
    fn settle(&mut self, effort: Effort, session: &Session) -> bool {
        let Some(Goal { sentence, shortcut, .. }) = self.rest.goals.front() else { return false };
        if self.spent.is_none() {
            self.provers =
                shortcut.iter().chain([sentence]).map(|it| self.prover(it.clone())).collect();
        }
        if self.spent.is_none() && self.provers.iter().any(Prover::is_trivial) {
            self.rest.goals.pop_front();
            return true;
        }
        let (sentence, spent) = (sentence.clone(), self.spent);
        for effort in up_to(effort).filter(|&it| Some(it) > spent) {
            let mut steps =
                self.steps(&sentence).filter(|_| effort == Effort::Light).collect::<Vec<_>>();
            if steps.iter_mut().any(|it| it.attempt(session, Effort::Glance).is_some())
                || self.provers.iter_mut().any(|it| it.attempt(session, effort).is_some())
            {
                self.rest.goals.pop_front();
                self.add(sentence);
                return true;
            }
            if session.is_paused() {
                break;
            }
            self.spent = Some(effort);
        }
        false
    }

    fn add(&mut self, proved: Sentence) {
        self.rest.premises.push(Premise::new(proved, Vec::new()));
        self.spent = None;
    }

    fn steps(&self, claim: &Sentence) -> impl Iterator<Item = Prover<'a>> {
        let steps = induction_steps(claim, &self.rest.recursive).into_iter();
        steps.map(|step| self.prover(self.theory.simplified(step)))
    }

    fn prover(&self, goal: Sentence) -> Prover<'a> {
        Prover::new(self.theory, self.rest.premises.clone(), goal)
    }
}

fn up_to(most: Effort) -> impl Iterator<Item = Effort> {
    [Effort::Glance, Effort::Light, Effort::Medium, Effort::Heavy]
        .into_iter()
        .filter(move |&it| it <= most)
}
