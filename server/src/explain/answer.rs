//! Finds the answer set that a question is about.

use itertools::Itertools;

use super::question::Literal;
use crate::derive::{self, Answer, Runner, Subject, Text, World, worlds};
use crate::logic::evaluate::{Interpretation, Value};
use crate::solvers::{Failure, Outcome, Stop, Verdict};
use crate::syntax::ast::StatementKind;

pub enum Found {
    /// With whether a better one may exist.
    World(World, bool),
    None,
    Stopped(Option<Stop>),
}

pub fn has_objective(subject: &Subject) -> bool {
    subject.rules().any(|it| matches!(it.1.kind, StatementKind::Objective(..)))
}

/// Where there is no objective, the answer set keeps as many as it can of the atoms that it is `near`.
pub fn find(
    subject: &Subject,
    runner: Runner,
    answer: &Answer,
    expected: &[Literal],
    near: Option<&Interpretation>,
) -> Result<Found, Failure> {
    let costs = match answer {
        Answer::Any if has_objective(subject) => return optimal(subject, runner, expected),
        Answer::Showing(_, costs) if !costs.is_empty() => Some(costs),
        _ => None,
    };
    let mut program = subject.stage(&[], |text| match answer {
        Answer::Showing(..) => {
            subject.helpers.show_as_rule(text, &[]).or_else(|| guide(text, costs.is_some()))
        }
        _ => guide(text, false),
    })?;
    program.add(&demands(subject, answer, expected));
    program.add(&worlds::show(subject, &[], "#true"));
    let mode = costs.map_or("ignore".into(), |costs| format!("enum,{}", costs.iter().join(",")));
    let mode = format!("--opt-mode={mode}");
    let mut arguments = vec!["--models=1", &mode];
    if let Some(near) = near {
        let varies = |it: &&Value| it.predicate().is_some_and(|it| subject.dependencies.varies(it));
        let kept = near.iter().filter(varies).map(|atom| format!("#heuristic {atom}. [1,true]\n"));
        program.add(&kept.collect::<String>());
        arguments.push("--heuristic=Domain");
    }
    let outcome = runner.run(&program, &arguments)?;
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
    Ok(match find(subject, runner, &Answer::Having(derive::atoms(best)?), &[], None)? {
        Found::World(world, _) => Found::World(world, outcome.stopped.is_some()),
        other => other,
    })
}

fn demands(subject: &Subject, answer: &Answer, expected: &[Literal]) -> String {
    expected.iter().map(|literal| format!(":- not {literal}.\n")).join("") + &subject.pin(answer)
}
