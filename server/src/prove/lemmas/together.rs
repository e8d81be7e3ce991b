//! Proves several sentences by one induction on derivations.
//!
//! If some of them are false, there is a first stage whose atoms make one false, and all hold of
//! the atoms before it. So it is enough to derive each at a stage from all at the one before. One
//! that does not follow is dropped, and whatever relied on it has to be derived again.

use itertools::Itertools;

use super::spelled;
use crate::logic::{Formula, Sentence, Sort, Term};
use crate::prove::induction::{derivation_of, is_positive, predecessor, up_to};
use crate::prove::prover::{Proof, Prover};
use crate::prove::session::Session;
use crate::prove::theory::{Premise, Theory};

/// No program can name this placeholder, so what is proved of it holds of every stage.
const STAGE: &str = "#stage";

/// A member at a stage follows from some members at the stage before.
struct Step {
    proof: Proof,
    needs: Vec<usize>,
}

/// The proof of each member that has one.
pub fn prove(
    theory: &Theory,
    premises: &[Premise],
    members: &[Sentence],
    session: &Session,
) -> Vec<Option<Proof>> {
    let stage = Term::Placeholder(STAGE.into(), Sort::General);
    let at = |member: &Sentence, stage: &Term| up_to(theory, &member.formula, stage);
    let subjects = members.iter().map(|member| at(member, &stage).1).collect_vec();
    let foundations =
        theory.foundations(&theory.below(&subjects.concat().into_iter().unique().collect_vec()));
    let is_stage =
        Sentence { formula: Formula::IsInteger(stage.clone()), variables: Default::default() };
    let common = [premises, &foundations, &[Premise::new(is_stage, Vec::new())]].concat();
    let hypothesis = |member: &Sentence| {
        let formula = is_positive(stage.clone()).implies(at(member, &predecessor(stage.clone())).0);
        let sentence = Sentence { formula, ..member.clone() };
        Premise { lemma: Some(spelled(member)), ..Premise::new(sentence, Vec::new()) }
    };
    let hypotheses = members.iter().map(hypothesis).collect_vec();

    let mut pool = (0..members.len()).filter(|&it| !subjects[it].is_empty()).collect_vec();
    let mut steps: Vec<Option<Step>> = members.iter().map(|_| None).collect();
    while let Some(&next) = pool.iter().rfind(|&&member| steps[member].is_none()) {
        let premises = pool.iter().map(|&it| &hypotheses[it]).chain(&common).cloned().collect();
        let goal = Sentence { formula: at(&members[next], &stage).0, ..members[next].clone() };
        if let Some(proof) = Prover::direct(theory, premises, goal).probe(session) {
            let needs = proof.core.iter().filter_map(|&number| pool.get(number)).copied().collect();
            steps[next] = Some(Step { proof, needs });
        } else {
            pool.retain(|&member| member != next);
            steps.iter_mut().for_each(|step| _ = step.take_if(|it| it.needs.contains(&next)));
        }
    }
    let whole = |member: usize| {
        let parts = steps[member].as_ref().map(|_| reached(&steps, member))?;
        let used = parts.iter().flat_map(|it| &it.proof.used).copied().sorted().dedup().collect();
        let lemmas = parts.iter().flat_map(|it| &it.proof.lemmas).unique();
        let lemmas =
            lemmas.filter(|&it| Some(it) != hypotheses[member].lemma.as_ref()).cloned().collect();
        let induction = Some(derivation_of(&subjects[member]));
        Some(Proof { used, lemmas, induction, core: Vec::new(), needs_goal: true })
    };
    (0..members.len()).map(whole).collect()
}

/// The step of a member, and all those that it relies on.
fn reached(steps: &[Option<Step>], member: usize) -> Vec<&Step> {
    let (mut found, mut next) = (vec![member], 0);
    while let Some(&member) = found.get(next) {
        let needs = steps[member].iter().flat_map(|step| &step.needs);
        found.extend(needs.filter(|it| !found.contains(it)).collect_vec());
        next += 1;
    }
    found.into_iter().filter_map(|member| steps[member].as_ref()).collect()
}
