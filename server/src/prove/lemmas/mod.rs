//! Guesses lemmas from the answer sets of small instances, and proves those that it can.
//!
//! An invariant often needs others beside it before induction carries it: that the robot never
//! leaves the grid may rest on its being in one place at a time.

mod guesses;
mod patterns;
mod together;
mod variants;

use itertools::Itertools;

use super::prover::{Proof, Prover};
use super::search::{Draw, Example, Quest, Search};
use super::session::Session;
use super::shapes;
use super::theory::{Premise, Theory};
use crate::logic::{Notation, Sentence, Style};
use crate::program::Location;
use crate::syntax::ast::Predicate;
use guesses::Family;
use patterns::Pattern;

/// So many guesses go to z3.
const GUESSES: usize = 20;

/// So many of them may be narrowed forms of the claim, which no sample can weed out.
const NARROWED: usize = 4;

/// The rounds of the search whose answer sets the guesses must fit.
const SAMPLES: [Draw; 3] = [Draw::Small, Draw::Shaped, Draw::Mixed];

/// Those that are asked for a counterexample to some guess.
const CHALLENGES: [Draw; 3] = [Draw::Small, Draw::Small, Draw::Mixed];

#[derive(Default)]
pub struct Lemmas {
    /// Each has the statements of its proof as its origins.
    pub proved: Vec<Premise>,
    /// The guesses that were neither refuted nor proved.
    pub plausible: Vec<Sentence>,
    /// That of the goal, if it was proved together with them.
    pub proof: Option<Proof>,
}

impl Lemmas {
    pub fn find(theory: &Theory, premises: &[Premise], goal: &Sentence, session: &Session) -> Self {
        let plausible = plausible(theory, goal, session);
        let mut lemmas = Self { plausible, ..Self::default() };
        if !lemmas.plausible.is_empty() {
            lemmas.prove_together(theory, premises, goal, session);
            if lemmas.proof.is_none() && lemmas.prove_each(theory, premises, session) {
                lemmas.prove_together(theory, premises, goal, session);
            }
        }
        lemmas
    }

    fn prove_together(
        &mut self,
        theory: &Theory,
        premises: &[Premise],
        goal: &Sentence,
        session: &Session,
    ) {
        let members = std::iter::once(goal).chain(&self.plausible).cloned().collect_vec();
        let mut proofs =
            together::prove(theory, &self.added_to(premises), &members, session).into_iter();
        self.proof = proofs.next().flatten();
        for (guess, proof) in std::mem::take(&mut self.plausible).into_iter().zip(proofs) {
            self.file(guess, proof);
        }
    }

    /// Tries induction on integers. Returns whether that proved any.
    fn prove_each(&mut self, theory: &Theory, premises: &[Premise], session: &Session) -> bool {
        let before = self.proved.len();
        for guess in std::mem::take(&mut self.plausible) {
            let proof = Prover::new(theory, self.added_to(premises), guess.clone()).climb(session);
            self.file(guess, proof);
        }
        self.proved.len() > before
    }

    fn file(&mut self, guess: Sentence, proof: Option<Proof>) {
        match proof {
            Some(proof) => self.proved.push(guessed(guess, proof.used)),
            None => self.plausible.push(guess),
        }
    }

    pub fn added_to(&self, premises: &[Premise]) -> Vec<Premise> {
        [premises, &self.proved].concat()
    }
}

/// A premise that a proof names among its `lemmas`.
pub fn guessed(sentence: Sentence, origins: Vec<Location>) -> Premise {
    Premise { lemma: Some(spelled(&sentence)), ..Premise::new(sentence, origins) }
}

/// As it would stand in a claim.
pub fn spelled(sentence: &Sentence) -> String {
    sentence.print(Style { notation: Notation::Ascii, width: None })
}

/// The guesses that no small instance refutes.
fn plausible(theory: &Theory, goal: &Sentence, session: &Session) -> Vec<Sentence> {
    let relevant = theory.below(&shapes::predicates(&goal.formula));
    let demanded = demanded(theory, &relevant);
    if demanded.is_empty() && !relevant.iter().any(|&predicate| theory.is_recursive(predicate)) {
        return Vec::new();
    }
    let mut search = Search::new(theory, session);
    let is_derived = |it: &Predicate| theory.definition(*it).is_some_and(|it| !it.is_input());
    let derived = relevant.iter().chain(&demanded).copied().filter(is_derived).collect_vec();
    let samples = SAMPLES.into_iter().flat_map(|it| search.samples(it, &derived)).collect_vec();
    let patterns = |&predicate| Pattern::all(theory, predicate, &samples);
    let narrowed = demanded.iter().flat_map(patterns).flat_map(|it| variants::narrowed(goal, &it));
    let mut families = narrowed.take(NARROWED).collect_vec();
    families.extend(guesses::families(
        theory,
        goal,
        &relevant,
        relevant.iter().flat_map(patterns).collect(),
    ));
    weed(&mut families, &samples, session);
    for draw in CHALLENGES {
        let quest = Quest { goals: favourites(&families), definitions: Vec::new() };
        if !quest.goals.is_empty() {
            weed(&mut families, &search.candidates(draw, &quest), session);
        }
    }
    favourites(&families)
}

/// The recursive predicates in constraints that rest on some of the relevant ones.
fn demanded(theory: &Theory, relevant: &[Predicate]) -> Vec<Predicate> {
    let all = theory.conditions.iter().flat_map(|(it, _)| shapes::predicates(&it.formula)).unique();
    let is_related = |it: &Predicate| theory.below(&[*it]).iter().any(|it| relevant.contains(it));
    all.filter(|&it| theory.is_recursive(it)).filter(is_related).collect()
}

fn weed(families: &mut [Family], examples: &[Example], session: &Session) {
    let holds = |guess: &Sentence| {
        !session.is_over() && examples.iter().all(|it| it.truth(guess) == Some(true))
    };
    families.iter_mut().for_each(|family| family.retain(holds));
}

fn favourites(families: &[Family]) -> Vec<Sentence> {
    let firsts = families.iter().filter_map(|family| family.first());
    firsts.unique_by(|guess| &guess.formula).take(GUESSES).cloned().collect()
}
