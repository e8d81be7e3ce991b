//! Decides claims about every instance of a program, and whether two programs are equivalent.
//! docs/proving.md says what the verdicts mean.
//!
//! The `theory` of a program is true in all its answer sets. The `prover` has z3 derive a goal from
//! it. Only that gives a positive verdict, unless nothing is open and clingo has seen all answer
//! sets. Only the `search` gives a negative one, with an answer set that clingo has found.

mod advice;
mod anchors;
mod attempts;
mod compare;
mod definition;
mod edits;
mod encode;
mod ghosts;
mod induction;
mod judge;
mod lemmas;
mod memory;
mod overflow;
mod parameters;
mod prover;
mod reasons;
mod schedule;
mod search;
mod session;
mod shapes;
mod theory;
mod trial;
mod verdict;

use std::time::Duration;

pub use compare::{Rules, compare, compare_strongly};
pub use memory::Memory;
pub use session::Means;
pub use verdict::{Counterexample, Outcome, Programs, Verdict};

use crate::claims::{Annotation, Kind};
use crate::solvers::Failure;
use crate::workspace::Snapshot;
use judge::Judge;
use memory::Basis;
use session::Session;
use theory::annotations;

/// For one claim or one comparison, unless the user sets another.
pub const TIME_LIMIT: Duration = Duration::from_secs(10);

/// A language in which problems are printed for other provers.
#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Dialect {
    Smt2,
    Tptp,
}

/// A problem in such a language.
pub struct Printed {
    pub claim: Annotation,
    /// "directly", or by which induction.
    pub method: String,
    pub text: String,
}

/// Reports the verdict on each claim, in order. The error comes after all of them, and names a
/// solver that was needed and is missing.
///
/// The claims are about the encoding. Its instance is only where counterexamples are sought first.
pub fn prove(
    with_instance: &Snapshot,
    means: &Means,
    memory: &Memory,
    report: &mut dyn FnMut(&Annotation, Verdict),
) -> Result<(), Failure> {
    let snapshot = &*with_instance.without_instance();
    let annotations = annotations(snapshot);
    if !annotations.iter().any(|annotation| annotation.kind == Kind::Claim) {
        return Ok(());
    }
    let session = Session::new(*means);
    let (mut basis, mut judge) = (Basis::of(snapshot, &annotations), None);
    let mut lemmas = Vec::new();
    for claim in annotations.iter().filter(|annotation| annotation.kind == Kind::Claim) {
        let verdict = memory.get(&basis, claim).unwrap_or_else(|| {
            session.start();
            let judge = judge
                .get_or_insert_with(|| Judge::new(snapshot, with_instance, &annotations, &session));
            match judge.as_ref().map(|judge| trial::decide(judge, claim, &lemmas)) {
                Ok(verdict) if session.is_complete() => memory.keep(&basis, claim, verdict),
                Ok(verdict) => verdict,
                Err(obstacle) => Verdict::unknown(obstacle),
            }
        });
        if means.cancel.is_cancelled() {
            return Ok(());
        }
        if verdict.outcome == Outcome::Proved {
            basis.add(claim);
            lemmas.push(claim);
        }
        report(claim, verdict);
    }
    session.finish()
}

/// The claims, with the verdicts that need no solver because they are remembered.
pub fn recall(snapshot: &Snapshot, memory: &Memory) -> Vec<(Annotation, Option<Verdict>)> {
    let annotations = annotations(snapshot);
    let mut basis = None;
    let with_verdict = |claim: &Annotation| {
        let basis = basis.get_or_insert_with(|| Basis::of(snapshot, &annotations));
        let verdict = memory.get(basis, claim);
        if verdict.as_ref().is_some_and(|verdict| verdict.outcome == Outcome::Proved) {
            basis.add(claim);
        }
        (claim.clone(), verdict)
    };
    annotations.iter().filter(|it| it.kind == Kind::Claim).map(with_verdict).collect()
}

/// For each claim, problems of which any one proves it. None has another claim as a lemma.
pub fn problems(snapshot: &Snapshot, dialect: Dialect) -> Result<Vec<Printed>, String> {
    let annotations = annotations(snapshot);
    let theory = theory::Theory::of(snapshot, &annotations)?;
    let (premises, mut printed) = (anchors::added_to(theory.premises()), Vec::new());
    for claim in annotations.iter().filter(|annotation| annotation.kind == Kind::Claim) {
        let sentence = claim.sentence.as_ref().map_err(|fault| fault.message.clone())?;
        let prover = prover::Prover::new(&theory, premises.clone(), theory.fixed(sentence));
        printed.extend(prover.problems().into_iter().map(|(method, problem)| {
            let text = match dialect {
                Dialect::Smt2 => problem.smt2(),
                Dialect::Tptp => problem.tptp(),
            };
            Printed { claim: claim.clone(), method, text }
        }));
    }
    Ok(printed)
}
