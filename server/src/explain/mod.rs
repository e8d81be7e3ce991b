//! Says why a program has no answer set, why an atom is true or false in one, why nothing forbids
//! some literals, what an answer set pays for, and what a positive cycle costs.
//!
//! clingo is asked only for answer sets, of programs made from the user's. Reasons are found without
//! it, by evaluating the rules in an answer set.

mod answer;
mod conflict;
mod cycle;
mod findings;
mod patience;
mod question;
mod rules;
mod tree;
mod trials;
mod why;

pub use conflict::{Conflict, Kind, Member, Suspect, Violation};
pub use cycle::{LARGEST, Unstable, unstable_model};
pub use findings::{Answered, Finding};
pub use question::{Depth, Literal, Question, atom};
pub use tree::{Form, Instance, Node, Origin, SEE_ABOVE, progression};
pub use trials::Remedy;
pub use why::{Charge, Cost, Loophole};

use crate::derive::{Runner, Subject};
use crate::solvers::Failure;
use crate::syntax::ast::{BodyItem, Head, Rule};
use crate::workspace::Snapshot;
use findings::Inquiry;

const NO_HORIZON: &str = "No step of <incmode> had an answer set in time. Set the constant imax to \
                          ask why there is none within so many steps.";
const READS_LATE: &str = "A rule may use atoms that only a later step adds. Here it sees them, \
                          but under <incmode> it does not.";
const HAS_MAIN: &str = "a program whose script has a function `main` cannot be explained: the \
                        script decides what is grounded and solved";

pub struct Explanation {
    pub finding: Finding,
    /// Sentences on what it holds for.
    pub notes: Vec<String>,
}

pub fn explain(
    snapshot: &Snapshot,
    question: &Question,
    runner: Runner,
) -> Result<Explanation, Failure> {
    let mut subject = subject_of(snapshot, &question.text())?;
    subject.facts.clone_from(&question.facts);
    subject.set_constants(question.constants.clone());
    let mut notes = Vec::new();
    if snapshot.program.is_incremental() {
        let given =
            snapshot.program.horizon().and_then(|name| question.constants.get(&name)?.integer());
        match given.map_or_else(|| subject.last_step(runner), |step| Ok(Ok(step)))? {
            Ok(step) => subject.horizon = Some(step),
            Err(stop) => {
                return Ok(Explanation {
                    finding: Finding::Unknown(stop, Vec::new(), Vec::new()),
                    notes: vec![NO_HORIZON.into()],
                });
            }
        }
    }
    notes.extend(caveats(&subject));
    let finding = Inquiry { subject: &subject, question, runner }.finding()?;
    Ok(Explanation { finding, notes })
}

/// Refuses a program whose script takes the place of clingo's own grounding and solving.
fn subject_of<'a>(snapshot: &'a Snapshot, asked: &str) -> Result<Subject<'a>, Failure> {
    if snapshot.program.has_main_script() {
        return Err(Failure::Incomplete(HAS_MAIN.into()));
    }
    Ok(Subject::new(snapshot, asked))
}

fn caveats(subject: &Subject) -> impl Iterator<Item = String> {
    let is_theory = |rule: &Rule| {
        matches!(rule.head, Head::Theory(_))
            || rule.body.iter().any(|it| matches!(it, BodyItem::Theory(..)))
    };
    let has_theory = subject.rules().any(|it| it.1.rules().iter().any(is_theory));
    let parts = subject.program.statements().filter(|it| !subject.is_grounded(it.0));
    let idle = parts.filter_map(|it| subject.program.part_of(it.0)).next();
    let mut rules = subject.rules().filter(|_| subject.horizon.is_some());
    let reads_late = rules.any(|(at, _)| !subject.program.late_reads(at).is_empty());
    let notes = [
        subject.horizon.map(|step| format!("This is about <incmode> at step {step}.")),
        reads_late.then(|| READS_LATE.into()),
        idle.map(|part| {
            format!("The part `{}` is not grounded, so its statements play no role.", part.name)
        }),
        has_theory
            .then(|| "Theory atoms count as in plain clingo, which gives them no meaning.".into()),
    ];
    notes.into_iter().flatten()
}
