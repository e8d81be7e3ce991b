//! What the trials of a program's claims share.

use std::cell::OnceCell;

use itertools::Itertools;

use super::attempts::Effort;
use super::prover::{Proof, Prover};
use super::search::{Draw, Example, OwnInstance, Search, Witness};
use super::session::Session;
use super::theory::{Premise, Theory};
use super::verdict::{Outcome, Verdict};
use super::{anchors, reasons};
use crate::claims::{self, Annotation, Doubt};
use crate::logic::{Formula, Level, Sentence};
use crate::workspace::Snapshot;

pub struct Judge<'a> {
    pub theory: Theory<'a>,
    pub session: &'a Session<'a>,
    /// The program with the user's instance, which no claim is narrowed to.
    with_instance: &'a Snapshot,
    pub premises: Vec<Premise>,
    pub doubts: Vec<Doubt>,
    population: OnceCell<Population>,
    own_instance: OnceCell<Option<OwnInstance>>,
}

/// Whether there is an answer set for claims to be about.
pub enum Population {
    Found(Example),
    /// With the verdict that all claims then get.
    Empty(Box<Verdict>),
    Unknown,
}

impl<'a> Judge<'a> {
    pub fn new(
        snapshot: &'a Snapshot,
        with_instance: &'a Snapshot,
        annotations: &[Annotation],
        session: &'a Session<'a>,
    ) -> Result<Self, String> {
        let theory = Theory::of(snapshot, annotations)?;
        let (premises, doubts) =
            (anchors::added_to(theory.premises()), snapshot.complete(Level::Raw, claims::doubts));
        let (population, own_instance) = Default::default();
        Ok(Self { theory, session, with_instance, premises, doubts, population, own_instance })
    }

    /// It is looked into once a claim is proved, or has outlasted the first turns of each solver.
    pub fn known_population(&self, steps_taken: usize) -> Option<&Population> {
        if steps_taken > 3 { Some(self.population()) } else { self.population.get() }
    }

    pub fn population(&self) -> &Population {
        self.population.get_or_init(|| population(&self.theory, &self.premises, self.session))
    }

    pub fn note_answer_set(&self, example: Example) {
        _ = self.population.set(Population::Found(example));
    }

    pub fn own_instance(&self) -> Option<&OwnInstance> {
        self.own_instance.get_or_init(|| OwnInstance::of(self.with_instance, self.session)).as_ref()
    }
}

pub fn population(theory: &Theory, premises: &[Premise], session: &Session) -> Population {
    let falsity = Sentence { formula: Formula::FALSE, variables: Default::default() };
    let mut prover = Prover::new(theory, premises.to_vec(), falsity);
    let mut search = Search::new(theory, session);
    for (draw, effort) in [(Draw::Small, Effort::Glance), (Draw::Large, Effort::Light)] {
        match search.witness(draw) {
            Witness::Found(example) => return Population::Found(example),
            Witness::Impossible => {
                let scope =
                    if theory.assumptions.is_empty() { "" } else { " that meets the assumptions" };
                let reason =
                    format!("The program has no inputs, and clingo finds no answer set{scope}.");
                return Population::Empty(Verdict::new(Outcome::Vacuous, reason).into());
            }
            Witness::Unknown => {}
        }
        let is_sure =
            |proof: &Proof| reasons::overflow(theory, |it| proof.used.contains(&it)).is_ok();
        if let Some(proof) = prover.attempt(session, effort).filter(is_sure) {
            return Population::Empty(vacuous(theory, proof).into());
        }
    }
    let found = [Draw::Shaped, Draw::Mixed].into_iter().find_map(|it| match search.witness(it) {
        Witness::Found(example) => Some(example),
        _ => None,
    });
    found.map_or(Population::Unknown, Population::Found)
}

pub fn vacuous(theory: &Theory, proof: Proof) -> Verdict {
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
