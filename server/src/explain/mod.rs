//! Says why a program has no answer set, why an atom is true or false in one, and what a positive
//! cycle costs.
//!
//! clingo is asked only for answer sets, of programs made from the user's. Reasons are found without
//! it, by evaluating the rules in an answer set.

mod answer;
mod conflict;
mod cycle;
mod question;
mod rules;
mod tree;
mod why;

pub use conflict::{Conflict, Kind, Member, Violation};
pub use cycle::{LARGEST, Unstable, unstable_model};
pub use question::{Literal, Question, atom};
pub use tree::{Form, Instance, Node, Origin};

use crate::derive::{Answer, Runner, Subject};
use crate::logic::evaluate::{Interpretation, Value};
use crate::solvers::{Failure, Stop};
use crate::syntax::ast::{BodyItem, Head, Rule};
use crate::workspace::Snapshot;
use why::{Catalog, Reasoner};

/// How many atoms have their reasons in one tree. Facts do not count.
const BUDGET: usize = 300;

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

pub enum Finding {
    /// An answer set, with the tree of the atom in question, or else of the first expectation.
    Satisfiable(Interpretation, Option<Node>),
    Unsatisfiable(Conflict),
    Unknown(Option<Stop>),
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
                    finding: Finding::Unknown(stop),
                    notes: vec![NO_HORIZON.into()],
                });
            }
        }
    }
    notes.extend(caveats(&subject));
    let finding = find(&subject, question, runner, &mut notes)?;
    Ok(Explanation { finding, notes })
}

fn find(
    subject: &Subject,
    question: &Question,
    runner: Runner,
    notes: &mut Vec<String>,
) -> Result<Finding, Failure> {
    let resolved = |it: &Literal| Literal { atom: subject.resolve(&it.atom), ..*it };
    let expected: Vec<Literal> = question.expected.iter().map(resolved).collect();
    let is_free = matches!(question.answer, Answer::Any);
    let conflict = || {
        Ok(match conflict::find(subject, runner, &expected)? {
            conflict::Found::Conflict(conflict) => Some(Finding::Unsatisfiable(conflict)),
            conflict::Found::Stopped(stop) => Some(Finding::Unknown(stop)),
            conflict::Found::Satisfiable => None,
        })
    };
    // Who names no atom probably has no answer set, and then this saves a run.
    if is_free
        && question.atom.is_none()
        && let Some(finding) = conflict()?
    {
        return Ok(finding);
    }
    let world = match answer::find(subject, runner, &question.answer, &expected)? {
        answer::Found::World(world, may_improve) => {
            notes.extend(
                may_improve.then(|| "The answer set is the best that was found in time.".into()),
            );
            world
        }
        answer::Found::Stopped(stop) => return Ok(Finding::Unknown(stop)),
        answer::Found::None if is_free => return Ok(conflict()?.unwrap_or(Finding::Unknown(None))),
        answer::Found::None => {
            return Err(Failure::Incomplete(
                "the program as it is now does not have that answer set".into(),
            ));
        }
    };
    let atom: Option<Value> = question.atom.as_ref().map(|atom| subject.resolve(atom));
    let (mut catalog, is_over) = (Catalog::default(), || runner.is_over());
    let mut reasoner = Reasoner::new(subject, &world, &mut catalog, &is_over);
    let why = atom
        .as_ref()
        .or(expected.first().map(|it| &it.atom))
        .map(|it| reasoner.explain(it, BUDGET));
    Ok(Finding::Satisfiable(world.atoms, why))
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
