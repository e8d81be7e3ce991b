//! Why there is no answer set.
//!
//! A first search finds statements that conflict, mostly in one run of clingo. For each of them that
//! run also gives an *attempt*: an answer set of the program without it, in which its violation can
//! be explained. Only if that is asked for, or needed, a second search finds all instances that matter.

mod attempts;
mod behind;
mod clues;
mod core;
mod describe;
mod finder;
mod givens;
mod mismatches;
mod relax;
mod search;
mod slice;
mod statements;
mod suspects;
mod switches;
mod units;

use itertools::Itertools;
use serde::Serialize;

pub use clues::Suspect;

use super::patience::Patience;
use super::question::Literal;
use super::tree::Node;
use crate::derive::{Runner, Subject};
use crate::program::StatementRef;
use crate::solvers::{Failure, Stop};
use describe::Described;
use finder::Finder;
use switches::Switch;

pub struct Conflict {
    /// In source order, after the expectations.
    pub members: Vec<Member>,
    /// The other statements that the members depend on, the likeliest cause first.
    pub suspects: Vec<Suspect>,
    /// Whether each constraint and bound is known to be needed.
    pub is_minimal: bool,
    /// Whether the instances are all that it takes. `None` if only those of the attempts are given.
    pub has_all_instances: Option<bool>,
    pub stopped: Option<Stop>,
    /// Other rules that the conflict needs, which are on a loop through an odd number of `not`.
    pub odd_loops: Vec<StatementRef>,
}

pub struct Member {
    pub kind: Kind,
    /// `None` for an expectation.
    pub at: Option<StatementRef>,
    /// Whether an answer set is known that violates nothing else in the whole program.
    pub is_only_obstacle: bool,
    pub instances: Vec<Violation>,
}

pub struct Violation {
    /// As in `edge(3,3), paint(3,red)`.
    pub text: String,
    /// Why that holds in an attempt that meets the rest of the conflict. It may be left out.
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
    /// With the statements without any one of which there is an answer set.
    Stopped(Option<Stop>, Vec<Member>),
}

/// The constraints and bounds of the program.
pub fn restrictions(subject: &Subject) -> Vec<(StatementRef, Kind)> {
    let switches = switches::switches(subject, &[]).into_iter().filter(Switch::only_forbids);
    switches.filter_map(|it| Some((it.statement()?, it.kind()))).collect()
}

pub fn find(
    subject: &Subject,
    runner: Runner,
    expected: &[Literal],
    patience: &Patience,
) -> Result<Found, Failure> {
    let switches = switches::switches(subject, expected);
    let finder = Finder { subject, runner, switches: &switches };
    let found = finder.statements(patience)?;
    let statements = &found.search;
    if statements.is_satisfiable == Some(true) {
        return Ok(Found::Satisfiable);
    }
    if statements.is_satisfiable.is_none() {
        let ways_out = describe::ways_out(&switches, &statements.attempts);
        return Ok(Found::Stopped(statements.stopped, ways_out));
    }
    let kept = match statements.is_done {
        true => statements.needed.clone(),
        false => &finder.wholes(Switch::only_forbids) - &statements.dropped,
    };
    let mut named = kept.iter().map(|unit| unit.0).collect_vec();
    let is_settled = !(named.is_empty() || statements.has_all_secondary && statements.is_done)
        && switches.iter().all(|it| it.kind() != Kind::Acyclicity);
    let mut instances = None;
    if (patience.is_thorough || !is_settled) && !runner.is_over() {
        let (search, units) = finder.instances(&named, statements.is_done, !is_settled)?;
        let is_kept =
            |it: &Switch| it.is_primary() || it.kind() == Kind::Expectation && !search.is_done;
        named.retain(|&it| is_settled || is_kept(&switches[it]));
        named = named.into_iter().chain(units.iter().map(|it| it.0)).sorted().dedup().collect();
        instances = Some((search, units));
    }
    let Described { members, world } =
        describe::members(subject, runner, &switches, &named, &found, instances.as_ref())?;
    let instances = instances.map(|it| it.0);
    let givens = match members.len() {
        0 | 1 => Vec::new(),
        // The conflict stands, whatever becomes of this larger run.
        _ => givens::in_the_way(Finder { runner: runner.at_most(patience.left()), ..finder })
            .unwrap_or_default(),
    };
    Ok(Found::Conflict(Conflict {
        suspects: suspects::rank(subject, &members, world.as_ref(), givens),
        odd_loops: world.map_or(Ok(Vec::new()), |world| finder.odd_loops(&named, &world))?,
        members,
        is_minimal: statements.is_done,
        has_all_instances: instances.as_ref().map(|it| it.is_done),
        stopped: statements
            .stopped
            .filter(|_| !statements.is_done)
            .or(instances.and_then(|it| it.stopped)),
    }))
}
