//! Why there is no answer set.
//!
//! A first search finds constraints and bounds that conflict, with all else in force. A second one
//! finds the instances that matter, of those and of all else. A last run finds for a few instances a
//! candidate that violates nothing else of the conflict, in which the instance can be explained.

mod describe;
mod relax;
mod search;
mod switches;

use itertools::Itertools;
use serde::Serialize;

use super::question::Literal;
use super::tree::Node;
use crate::derive::{Runner, Subject};
use crate::logic::evaluate::Value;
use crate::program::StatementRef;
use crate::solvers::{Failure, Stop};
use relax::Mode;
use search::{Search, Units};
use switches::Switch;

/// After so many runs, the instances that are known to matter will do.
const INSTANCE_ROUNDS: usize = 8;

pub struct Conflict {
    /// In source order, after the expectations.
    pub members: Vec<Member>,
    /// Whether each constraint and bound is known to be needed.
    pub is_minimal: bool,
    /// Whether the instances are all that it takes.
    pub has_all_instances: bool,
    pub stopped: Option<Stop>,
    /// Other rules that may rule out candidates, by a loop through an odd number of `not`.
    pub odd_loops: Vec<StatementRef>,
}

pub struct Member {
    pub kind: Kind,
    /// `None` for an expectation.
    pub at: Option<StatementRef>,
    pub instances: Vec<Violation>,
}

pub struct Violation {
    /// As in `edge(3,3), paint(3,red)`.
    pub text: String,
    /// Why that holds in a candidate that meets the rest of the conflict. It may be left out.
    pub because: Vec<Node>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Kind {
    Constraint,
    Bounds,
    Consistency,
    OddLoop,
    Expectation,
    /// Of `#edge`.
    Acyclicity,
    /// One that may have no atom to make true.
    Disjunction,
}

pub enum Found {
    Conflict(Conflict),
    Satisfiable,
    Stopped(Option<Stop>),
}

pub fn find(subject: &Subject, runner: Runner, expected: &[Literal]) -> Result<Found, Failure> {
    let switches = switches::switches(subject, expected);
    let whole = |number| (number, Value::symbol(subject.helper("key").into()));
    let all: Units = switches.iter().positions(Switch::is_primary).map(whole).collect();
    let modes =
        switches.iter().map(|it| if it.is_primary() { Mode::Whole } else { Mode::Enforced });
    let mut statements =
        Search::new(subject, relax::relax(subject, &switches, &modes.collect_vec())?);
    among_statements(&mut statements, runner.sparing(), &all)?;
    match statements.is_satisfiable {
        Some(true) => return Ok(Found::Satisfiable),
        Some(false) => {}
        None => return Ok(Found::Stopped(statements.stopped)),
    }
    let kept =
        if statements.is_done { statements.needed.clone() } else { &all - &statements.dropped };
    let search_instances = |is_desperate: bool| {
        let mode = |(number, switch): (usize, &Switch)| match switch {
            _ if switch.is_primary() && !kept.contains(&whole(number)) => Mode::Lifted,
            _ if switch.is_last_resort() && !is_desperate => Mode::Enforced,
            _ => Mode::ByInstance,
        };
        let modes = switches.iter().enumerate().map(mode).collect_vec();
        let mut search = Search::new(subject, relax::relax(subject, &switches, &modes)?);
        let demands = kept.iter().map(|unit| unit.0).filter(|&it| switches[it].is_demand(subject));
        let demands = demands.take(kept.len().saturating_sub(1)).collect_vec();
        among_instances(&mut search, runner.sparing(), &demands)?;
        Ok::<_, Failure>((modes, search))
    };
    let (mut modes, mut instances) = search_instances(false)?;
    if instances.is_done && instances.needed.is_empty() {
        (modes, instances) = search_instances(true)?;
    }
    let mut units = instances.needed.clone();
    for &(number, _) in kept.iter().filter(|_| statements.is_done) {
        if !units.iter().any(|unit| unit.0 == number) {
            units.extend(instances.sample(runner, number)?.into_iter().take(3));
        }
    }
    let named = kept.iter().chain(&units).map(|unit| unit.0).sorted().dedup().collect_vec();
    let is_unnamed_loop = |(number, switch): &(usize, &Switch)| {
        matches!(switch, Switch::Applies(_, Kind::OddLoop)) && modes[*number] == Mode::Enforced
    };
    let odd_loops =
        switches.iter().enumerate().filter(is_unnamed_loop).filter_map(|it| it.1.statement());
    let split = relax::split(&switches, &modes);
    let candidates = describe::candidates(subject, runner, &instances, &split)?;
    Ok(Found::Conflict(Conflict {
        members: describe::members(subject, runner, &switches, &named, &units, &candidates),
        is_minimal: statements.is_done,
        has_all_instances: instances.is_done,
        stopped: statements.stopped.filter(|_| !statements.is_done).or(instances.stopped),
        odd_loops: odd_loops.collect(),
    }))
}

fn among_statements(search: &mut Search, runner: Runner, all: &Units) -> Result<(), Failure> {
    while search.is_open() {
        if search.round(runner, None)? {
            continue;
        }
        if search.is_open() && search.is_satisfiable.is_none() {
            search.try_without(runner, Units::new())?;
        }
        for unit in all.iter().rev() {
            let is_settled = search.needed.contains(unit) || search.dropped.contains(unit);
            if search.is_open() && search.is_satisfiable.is_some() && !is_settled {
                search.try_without(runner, Units::from([unit.clone()]))?;
            }
        }
        search.is_done =
            search.is_satisfiable == Some(false) && all - &search.dropped == search.needed;
        search.try_harder();
    }
    Ok(())
}

/// The fewer instances demand atoms, the fewer are needed to forbid them. So `demands` come first.
fn among_instances(search: &mut Search, runner: Runner, demands: &[usize]) -> Result<(), Failure> {
    let mut failures = 0;
    for round in 0..INSTANCE_ROUNDS {
        let is_early = round < INSTANCE_ROUNDS / 2 && !search.has_settled(demands);
        if search.is_open() && failures < 3 && !search.round(runner, is_early.then_some(demands))? {
            failures += 1;
            search.try_harder();
        }
    }
    Ok(())
}
