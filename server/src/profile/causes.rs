//! Reads from the stages of a join why a clause costs what it does.

use itertools::Itertools;

use super::cost::{Cause, Factor};
use super::join::{Join, Mode, Stage, Step};
use super::labour::Labour;
use super::model::{Clause, Form, Kind};

/// A step with fewer values than this does not multiply the instances.
const SEVERAL: f64 = 1.5;
/// A test that passes more than this part does not make the work exceed the instances.
const FEW: f64 = 0.2;

pub fn of(clause: &Clause, plan: &[Step], join: &Join, labour: Labour) -> Vec<Cause> {
    let steps = plan.iter().zip(&join.stages).collect_vec();
    let effort = |stage: &Stage| stage.inside.labour.effort();
    let heaviest = steps.iter().max_by(|one, other| effort(one.1).total_cmp(&effort(other.1)));
    if let Some(&(step, stage)) = heaviest.filter(|it| effort(it.1) > labour.effort() / 2.0) {
        return inside(step, stage).into_iter().collect();
    }
    let Some(widest) =
        steps.iter().position_max_by(|one, other| one.1.leaving.total_cmp(&other.1.leaving))
    else {
        return Vec::new();
    };
    let factors = factors(clause, &steps[..=widest]);
    let passed = |stage: &Stage| stage.leaving / stage.entering;
    let tests = steps[widest..].iter().filter(|it| it.0.binds.is_empty() && passed(it.1) < FEW);
    let filter = tests.min_by(|one, other| passed(one.1).total_cmp(&passed(other.1)));
    let filter = filter.map(|(step, stage)| Cause::Filter(step.literal.span, passed(stage)));
    (!factors.is_empty()).then_some(Cause::Product(factors)).into_iter().chain(filter).collect()
}

fn inside(step: &Step, stage: &Stage) -> Option<Cause> {
    let Kind::Aggregate(aggregate) = &step.literal.kind else { return None };
    let (times, values) = (stage.inside.keys, stage.leaving / stage.entering);
    let elements = stage.inside.elements / times;
    Some(match (aggregate.form, &step.mode) {
        (Form::Function(function), Mode::Assign(_)) if values >= SEVERAL => {
            Cause::Values { function, values, elements }
        }
        _ => Cause::Elements { span: step.literal.span, times, elements },
    })
}

fn factors(clause: &Clause, steps: &[(&Step, &Stage)]) -> Vec<Factor> {
    let mut factors: Vec<Factor> = Vec::new();
    // The variables that have several values so far.
    let mut varying = Vec::new();
    for (step, stage) in steps {
        let is_tied = step.literal.variables().iter().any(|var| varying.contains(var));
        let names = step.binds.iter().filter_map(|&var| clause.names[var]).collect_vec();
        let values = stage.leaving / stage.entering;
        if values >= SEVERAL {
            factors.push(Factor { span: step.literal.span, names, values, is_tied });
        } else if let Some(last) = factors.last_mut().filter(|it| it.names.is_empty() && is_tied) {
            // `X = 1..n` goes through the interval, and then gives `X` its value.
            last.names = names;
        }
        if values >= SEVERAL || is_tied {
            varying.extend(&step.binds);
        }
    }
    factors
}
