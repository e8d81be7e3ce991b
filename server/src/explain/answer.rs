//! Finds the answer set that a question is about.

use std::fmt::Write;

use itertools::Itertools;

use super::question::{Answer, Literal};
use super::runner::{self, Runner};
use super::subject::{Subject, Text};
use super::why::World;
use super::worlds;
use crate::logic::evaluate::Value;
use crate::solvers::{Failure, Outcome, Staged, Stop, Verdict};
use crate::syntax::ast::{DirectiveKind, Head, SignatureKind, StatementKind};

pub enum Found {
    /// With whether a better one may exist.
    World(World, bool),
    None,
    Stopped(Option<Stop>),
}

pub fn find(
    subject: &Subject,
    runner: Runner,
    answer: &Answer,
    expected: &[Literal],
) -> Result<Found, Failure> {
    let has_objective = subject.rules().any(|it| matches!(it.1.kind, StatementKind::Objective(..)));
    let costs = match answer {
        Answer::Any if has_objective => return optimal(subject, runner, expected),
        Answer::Showing(_, costs) if !costs.is_empty() => Some(costs),
        _ => None,
    };
    let mut program = subject.stage(&[], |text| match answer {
        Answer::Showing(..) => as_shown(subject, text).or_else(|| guide(text, costs.is_some())),
        _ => guide(text, false),
    })?;
    program.add(&demands(subject, answer, expected));
    program.add(&worlds::show(subject, &[], "#true"));
    let mode = costs.map_or("ignore".into(), |costs| format!("enum,{}", costs.iter().join(",")));
    let outcome = runner.run(&program, &["--models=1", &format!("--opt-mode={mode}")])?;
    Ok(match worlds::read(subject, &outcome.models)?.pop() {
        Some((world, _)) => Found::World(world, false),
        None => lack(&outcome),
    })
}

fn lack(outcome: &Outcome) -> Found {
    if outcome.verdict == Verdict::Unsatisfiable {
        Found::None
    } else {
        Found::Stopped(outcome.stopped)
    }
}

/// Keeps the objectives if they are wanted.
fn guide(text: &Text, has_costs: bool) -> Option<String> {
    (has_costs && matches!(text.statement.kind, StatementKind::Objective(..))).then(|| text.whole())
}

/// The improving steps are many, so the possible atoms are left to a second run.
fn optimal(subject: &Subject, runner: Runner, expected: &[Literal]) -> Result<Found, Failure> {
    let mut program = subject.stage(&[], |text| guide(text, true))?;
    program.add(&demands(subject, &Answer::Any, expected));
    let varying = subject.predicates().into_iter().filter(|&it| subject.dependencies.varies(it));
    program.add(&format!("#show.\n{}", varying.map(|it| format!("#show {it}.\n")).join("")));
    let outcome = runner.sparing().last(&program, &[])?;
    let Some(best) = outcome.models.last() else { return Ok(lack(&outcome)) };
    Ok(match find(subject, runner, &Answer::Having(runner::atoms(best)?), &[])? {
        Found::World(world, _) => Found::World(world, outcome.stopped.is_some()),
        other => other,
    })
}

/// Turns `#show` statements into rules.
fn as_shown(subject: &Subject, text: &Text) -> Option<String> {
    let shown = subject.helper("shown");
    let Head::Directive(directive) = &text.rule()?.head else { return None };
    let term = directive.terms.first().filter(|_| directive.kind == DirectiveKind::Show)?;
    Some(text.with_body(&format!("{shown}({})", text.slice(term.span)), &[]))
}

/// The constraints that leave only the answer sets in question.
pub fn demands(subject: &Subject, answer: &Answer, expected: &[Literal]) -> String {
    let [shown, given] = ["shown", "given"].map(|name| subject.helper(name));
    let mut text = expected.iter().map(|literal| format!(":- not {literal}.\n")).join("");
    let mut predicates = subject.predicates();
    let atoms = match answer {
        Answer::Any => return text,
        Answer::Showing(atoms, _) => {
            let kinds = || subject.program.statements().map(|it| &it.1.statement.kind);
            let listed = kinds().filter_map(|kind| match kind {
                StatementKind::Signature(SignatureKind::Show, predicate, _) => {
                    Some(Some(*predicate))
                }
                StatementKind::ShowNothing => Some(None),
                _ => None,
            });
            let listed = listed.collect_vec();
            predicates.retain(|&it| listed.is_empty() || listed.contains(&Some(it)));
            atoms.iter().collect_vec()
        }
        Answer::Having(atoms) => {
            predicates.retain(|&it| subject.dependencies.varies(it));
            atoms
                .iter()
                .filter(|it| it.predicate().is_none_or(|it| subject.dependencies.varies(it)))
                .collect()
        }
    };
    for atom in predicates.into_iter().map(|predicate| subject.schema(predicate, &[])) {
        _ = writeln!(text, "{shown}({atom}) :- {atom}.");
    }
    atoms.into_iter().for_each(|atom| _ = writeln!(text, "{given}({atom})."));
    text + &format!(":- {shown}(A), not {given}(A).\n:- {given}(A), not {shown}(A).\n")
}

/// The step at which an incremental program stops, if it does.
pub fn horizon(subject: &Subject, runner: Runner) -> Result<Result<i32, Option<Stop>>, Failure> {
    let step = subject.helper("step");
    let mut program = Staged::new(subject.snapshot)?;
    program.add(&format!("#show.\n#program check(t).\n#show {step}(t) : query(t)."));
    let outcome = runner.sparing().last(&program, &["--opt-mode=ignore"])?;
    let atoms = outcome.models.last().map(runner::atoms).transpose()?.unwrap_or_default();
    let mut steps = atoms.iter().filter(|atom| subject.helper_name(atom) == Some("step"));
    let reached = steps.find_map(|atom| atom.arguments().first()?.integer());
    let most = subject.constants.get(&"imax".into()).and_then(Value::integer);
    Ok(match outcome.verdict {
        Verdict::Unsatisfiable => most.map(|steps| (steps - 1).max(0)),
        _ => reached,
    }
    .ok_or(outcome.stopped))
}
