//! Reaches the verdict on a claim, by turns with the prover and with the search.

use std::cell::OnceCell;

use itertools::Itertools;

use super::attempts::Effort;
use super::prover::{Proof, Prover};
use super::search::{Example, Quest, Search, Witness};
use super::session::Session;
use super::theory::{Premise, Theory};
use super::verdict::{Outcome, Verdict};
use super::{reasons, shapes};
use crate::claims::Annotation;
use crate::logic::{Formula, Sentence};
use crate::workspace::Snapshot;

#[derive(Clone, Copy)]
pub enum Step {
    Prove(Effort),
    /// A round of the search.
    Search(usize),
}

/// Most claims are settled by the first two.
pub const SCHEDULE: [Step; 8] = [
    Step::Prove(Effort::Glance),
    Step::Search(0),
    Step::Prove(Effort::Light),
    Step::Search(1),
    Step::Search(2),
    Step::Prove(Effort::Medium),
    Step::Search(3),
    Step::Prove(Effort::Heavy),
];

pub struct Judge<'a> {
    theory: Theory<'a>,
    session: &'a Session<'a>,
    premises: Vec<Premise>,
    population: OnceCell<Population>,
}

/// Whether there is an answer set for claims to be about.
pub enum Population {
    Found(Example),
    /// With the verdict that all claims then get.
    Empty(Verdict),
    Unknown,
}

impl<'a> Judge<'a> {
    pub fn new(
        snapshot: &'a Snapshot,
        annotations: &[Annotation],
        session: &'a Session<'a>,
    ) -> Result<Self, String> {
        let theory = Theory::of(snapshot, annotations)?;
        Ok(Self { premises: theory.premises(), theory, session, population: OnceCell::new() })
    }

    pub fn decide(&self, claim: &Annotation, lemmas: &[&Annotation]) -> Verdict {
        let goal = match &claim.sentence {
            Ok(sentence) => self.theory.fixed(sentence),
            Err(it) => {
                return Verdict::unknown(format!("The claim cannot be read: {}.", it.message));
            }
        };
        let lemmas = lemmas.iter().filter_map(|lemma| self.theory.premise(lemma));
        let premises = self.premises.iter().cloned().chain(lemmas).collect();
        let mut prover = Prover::new(&self.theory, premises, goal.clone());
        let mut search = Search::new(&self.theory, self.session);
        let mut doubt = None;
        for (index, step) in SCHEDULE.into_iter().enumerate() {
            if let Some(Population::Empty(verdict)) = self.known_population(index) {
                return verdict.clone();
            }
            match step {
                Step::Prove(effort) if doubt.is_none() => {
                    match prover.attempt(self.session, effort).map(|it| self.accept(it, &goal)) {
                        Some(Ok(verdict)) => return verdict,
                        Some(Err(reason)) => doubt = Some(reason),
                        None => {}
                    }
                }
                Step::Prove(_) => {}
                Step::Search(round) => {
                    if let Some(verdict) = self.refute(&mut search, round, &goal) {
                        return verdict;
                    }
                }
            }
        }
        let mentioned = shapes::predicates(&goal.formula);
        Verdict::unknown(match doubt {
            Some(doubt) => format!("{doubt} {}", reasons::searched(&search, self.session)),
            None => reasons::undecided(&self.theory, &search, self.session, &mentioned),
        })
    }

    /// It is looked into once a claim is proved, or has outlasted the first round of each solver.
    fn known_population(&self, steps_taken: usize) -> Option<&Population> {
        if steps_taken > 2 { Some(self.population()) } else { self.population.get() }
    }

    fn population(&self) -> &Population {
        self.population.get_or_init(|| population(&self.theory, &self.premises, self.session))
    }

    /// The error says why the proof does not settle it.
    fn accept(&self, proof: Proof, goal: &Sentence) -> Result<Verdict, String> {
        reasons::overflow(&self.theory, |location| proof.used.contains(&location))?;
        if !proof.needs_goal {
            return Ok(vacuous(&self.theory, proof));
        }
        let is_inhabited = match self.population() {
            Population::Empty(verdict) => return Ok(verdict.clone()),
            Population::Found(example) if example.truth(goal) == Some(false) => {
                return Err("It holds for unbounded integers, but not as clingo computes.".into());
            }
            population => matches!(population, Population::Found(_)),
        };
        let reason = reasons::proved(&self.theory, &proof, is_inhabited, self.session);
        Ok(Verdict { used: proof.used, ..Verdict::new(Outcome::Proved, reason) })
    }

    fn refute(&self, search: &mut Search, round: usize, goal: &Sentence) -> Option<Verdict> {
        let quest = Quest { goals: vec![goal.clone()], definitions: Vec::new() };
        let candidates = search.candidates(round, &quest);
        let mut refuting = candidates.into_iter().filter(|it| it.truth(goal) == Some(false));
        let example = refuting.next().filter(|candidate| search.confirms(candidate))?;
        let counterexample = Some(search.counterexample(&example));
        _ = self.population.set(Population::Found(example));
        let reason = "It is false in an answer set that clingo found.";
        Some(Verdict { counterexample, ..Verdict::new(Outcome::Refuted, reason) })
    }
}

pub fn population(theory: &Theory, premises: &[Premise], session: &Session) -> Population {
    let falsity = Sentence { formula: Formula::FALSE, variables: Default::default() };
    let mut prover = Prover::new(theory, premises.to_vec(), falsity);
    let mut search = Search::new(theory, session);
    for (round, effort) in [(0, Effort::Glance), (2, Effort::Light)] {
        match search.witness(round) {
            Witness::Found(example) => return Population::Found(example),
            Witness::Impossible => {
                let reason = "The program has no inputs, and clingo finds no answer set.";
                return Population::Empty(Verdict::new(Outcome::Vacuous, reason));
            }
            Witness::Unknown => {}
        }
        let is_sure =
            |proof: &Proof| reasons::overflow(theory, |it| proof.used.contains(&it)).is_ok();
        if let Some(proof) = prover.attempt(session, effort).filter(is_sure) {
            return Population::Empty(vacuous(theory, proof));
        }
    }
    match search.witness(1) {
        Witness::Found(example) => Population::Found(example),
        _ => Population::Unknown,
    }
}

fn vacuous(theory: &Theory, proof: Proof) -> Verdict {
    let assumed = theory.assumptions.iter().flat_map(|it| &it.origins).collect_vec();
    let assumptions = proof.used.iter().filter(|location| assumed.contains(location)).count();
    let reason = match assumptions {
        0 => "No instance has an answer set.",
        _ if assumptions == proof.used.len() => "The assumptions cannot hold.",
        _ => "No instance that meets the assumptions has an answer set.",
    };
    let reason = reasons::with_provisos(reason, &[theory]);
    Verdict { used: proof.used, ..Verdict::new(Outcome::Vacuous, reason) }
}
