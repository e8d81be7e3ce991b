//! Reaches the verdict on one claim, by turns with the prover and with the search.

use itertools::Itertools;

use super::advice::Adviser;
use super::attempts::Effort;
use super::judge::{Judge, Population, vacuous};
use super::lemmas::Lemmas;
use super::prover::{Proof, Prover};
use super::schedule::{SCHEDULE, Step};
use super::search::{Draw, Example, Quest, Search};
use super::theory::Premise;
use super::verdict::{Outcome, Verdict};
use super::{reasons, shapes};
use crate::claims::Annotation;
use crate::logic::Sentence;
use crate::program::Location;

struct Trial<'a> {
    judge: &'a Judge<'a>,
    claim: Location,
    goal: Sentence,
    premises: Vec<Premise>,
    prover: Prover<'a>,
    /// It also has the lemmas that were guessed. They may as well lead z3 astray.
    helped: Option<Prover<'a>>,
    search: Search<'a>,
    /// Why a proof that was found does not settle it.
    doubt: Option<String>,
    advice: Option<String>,
}

pub fn decide(judge: &Judge, claim: &Annotation, lemmas: &[&Annotation]) -> Verdict {
    let goal = match &claim.sentence {
        Ok(sentence) => judge.theory.fixed(sentence),
        Err(it) => {
            return Verdict::unknown(format!("The claim cannot be read: {}.", it.message));
        }
    };
    let lemmas = lemmas.iter().filter_map(|lemma| judge.theory.premise(lemma));
    let premises = judge.premises.iter().cloned().chain(lemmas).collect();
    let mut verdict = Trial::new(judge, claim.location, goal, premises).verdict();
    let assumed = judge.theory.assumptions.iter().flat_map(|it| &it.origins);
    let read = assumed.chain([&claim.location]).collect_vec();
    for doubt in judge.doubts.iter().filter(|doubt| read.contains(&&doubt.annotation)) {
        let end = if doubt.message.ends_with('?') { "" } else { "." };
        verdict.reason += &format!(" Beware: {}{end}", doubt.message);
    }
    verdict
}

impl<'a> Trial<'a> {
    fn new(judge: &'a Judge<'a>, claim: Location, goal: Sentence, premises: Vec<Premise>) -> Self {
        let prover = Prover::new(&judge.theory, premises.clone(), goal.clone());
        let search = Search::new(&judge.theory, judge.session);
        Self {
            judge,
            claim,
            goal,
            premises,
            prover,
            helped: None,
            search,
            doubt: None,
            advice: None,
        }
    }

    fn verdict(mut self) -> Verdict {
        if let Some(verdict) = self.decide_closed().or_else(|| self.follow_schedule()) {
            return verdict;
        }
        let Judge { theory, session, .. } = self.judge;
        let mentioned = shapes::predicates(&self.goal.formula);
        Verdict::unknown(match self.doubt {
            Some(doubt) => format!("{doubt} {}", reasons::searched(&self.search, session)),
            None => reasons::undecided(theory, &self.search, session, &mentioned, self.advice),
        })
    }

    /// Where nothing is open, clingo's answer sets are all there are, whatever z3 makes of them. A
    /// quick proof is still welcome, since it tells which statements matter.
    fn decide_closed(&mut self) -> Option<Verdict> {
        self.search.is_closed().then_some(())?;
        if let Some(refutation) = self.refute(Draw::Small) {
            return Some(refutation);
        }
        self.search.is_complete().then_some(())?;
        self.prove(Effort::Glance).or_else(|| self.accept_search())
    }

    fn follow_schedule(&mut self) -> Option<Verdict> {
        SCHEDULE.into_iter().enumerate().find_map(|(index, step)| {
            if let Some(Population::Empty(verdict)) = self.judge.known_population(index) {
                return Some(Verdict::clone(verdict));
            }
            let verdict = match step {
                Step::Prove(effort) => self.prove(effort),
                Step::Try(effort) => {
                    let proof = self.judge.session.for_a_turn(|| self.attempt(effort));
                    proof.and_then(|proof| self.weigh(proof))
                }
                _ if self.search.is_closed() => None,
                Step::Retry(draw) if !self.search.was_cut_short(draw) => None,
                Step::Search(draw) | Step::Retry(draw) => self.refute(draw),
            };
            verdict.or_else(|| match step {
                Step::Prove(Effort::Glance) => self.refute_by_own_instance(),
                Step::Prove(Effort::Light) => self.prove_with_guesses(),
                _ => None,
            })
        })
    }

    fn prove(&mut self, effort: Effort) -> Option<Verdict> {
        let proof = self.attempt(effort)?;
        self.weigh(proof)
    }

    fn attempt(&mut self, effort: Effort) -> Option<Proof> {
        self.doubt.is_none().then_some(())?;
        let attempt = |prover: &mut Prover| prover.attempt(self.judge.session, effort);
        attempt(&mut self.prover).or_else(|| attempt(self.helped.as_mut()?))
    }

    fn prove_with_guesses(&mut self) -> Option<Verdict> {
        let Judge { theory, session, .. } = self.judge;
        (self.doubt.is_none() && session.can_prove()).then_some(())?;
        let mut lemmas = Lemmas::find(theory, &self.premises, &self.goal, session);
        let premises = lemmas.added_to(&self.premises);
        let prover = || Prover::new(theory, premises.clone(), self.goal.clone());
        self.helped = (!lemmas.proved.is_empty()).then(prover);
        match lemmas.proof.take().or_else(|| self.helped.as_mut()?.attempt(session, Effort::Light))
        {
            Some(proof) => self.weigh(proof),
            None => {
                self.advice =
                    Adviser { theory, session, premises, goal: &self.goal }.advice(&lemmas);
                None
            }
        }
    }

    fn weigh(&mut self, proof: Proof) -> Option<Verdict> {
        self.accept(proof).map_err(|doubt| self.doubt = Some(doubt)).ok()
    }

    /// The error says why the proof does not settle it.
    fn accept(&self, proof: Proof) -> Result<Verdict, String> {
        let Judge { theory, session, .. } = self.judge;
        reasons::overflow(theory, |it| it == self.claim || proof.used.contains(&it))?;
        if !proof.needs_goal {
            return Ok(vacuous(theory, proof));
        }
        let is_inhabited = match self.judge.population() {
            Population::Empty(verdict) => return Ok(Verdict::clone(verdict)),
            Population::Found(example) if example.truth(&self.goal) == Some(false) => {
                return Err("It holds for unbounded integers, but not as clingo computes.".into());
            }
            population => matches!(population, Population::Found(_)),
        };
        let reason = reasons::proved(theory, &proof, is_inhabited, session);
        Ok(Verdict { used: proof.used, ..Verdict::new(Outcome::Proved, reason) })
    }

    /// The statements compute as clingo does, wrapping or not. But a claim that wraps may not have
    /// been checked as it was meant.
    fn accept_search(&self) -> Option<Verdict> {
        let theory = &self.judge.theory;
        let assumed = theory.assumptions.iter().flat_map(|it| &it.origins);
        assumed.chain([&self.claim]).all(|it| !theory.overflows.contains(it)).then_some(())?;
        match self.judge.population() {
            Population::Empty(verdict) => Some(Verdict::clone(verdict)),
            Population::Found(_) => Some(Verdict::new(Outcome::Proved, reasons::checked(theory))),
            Population::Unknown => None,
        }
    }

    fn quest(&self) -> Quest {
        Quest { goals: vec![self.goal.clone()], definitions: Vec::new() }
    }

    fn refute(&mut self, draw: Draw) -> Option<Verdict> {
        let candidates = self.search.candidates(draw, &self.quest());
        self.refutation(candidates, |_| "that clingo found")
    }

    fn refute_by_own_instance(&self) -> Option<Verdict> {
        let own = self.judge.own_instance().filter(|_| !self.search.is_closed())?;
        self.refutation(self.search.own_candidates(own, &self.quest()), |example| {
            match own.is_all_in(&self.search, example) {
                true => "for your instance",
                false => "for a part of your instance",
            }
        })
    }

    fn refutation(
        &self,
        candidates: Vec<Example>,
        origin: impl Fn(&Example) -> &'static str,
    ) -> Option<Verdict> {
        let mut refuting = candidates.into_iter().filter(|it| it.truth(&self.goal) == Some(false));
        let example = refuting.next().filter(|candidate| self.search.confirms(candidate))?;
        let counterexample = Some(self.search.counterexample(&example));
        let reason = reasons::refuted(&self.judge.theory, origin(&example), &example);
        self.judge.note_answer_set(example);
        Some(Verdict { counterexample, ..Verdict::new(Outcome::Refuted, reason) })
    }
}
