//! Why there is no answer set.
//!
//! A first search finds statements that conflict, mostly in one run of clingo. For each of them that
//! run also gives an *attempt*: an answer set of the program without it, in which its violation can
//! be explained. Only if that is asked for, or needed, a second search finds all instances that matter.

mod attempts;
mod describe;
mod relax;
mod search;
mod suspects;
mod switches;
mod units;

use itertools::Itertools;
use serde::Serialize;

pub use suspects::Suspect;

use super::question::Literal;
use super::tree::Node;
use super::why::{Catalog, Reasoner};
use crate::derive::{Runner, Subject, World};
use crate::logic::evaluate::Value;
use crate::program::StatementRef;
use crate::solvers::{Failure, Stop};
use attempts::Attempts;
use describe::Described;
use relax::Mode;
use search::Search;
use switches::Switch;
use units::{Unit, Units};

/// After so many runs, the instances that are known to matter will do.
const INSTANCE_ROUNDS: usize = 8;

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
    wants_instances: bool,
) -> Result<Found, Failure> {
    let switches = switches::switches(subject, expected);
    let finder = Finder { subject, runner, switches: &switches };
    let statements = finder.statements()?;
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
    let is_settled = !named.is_empty()
        && !statements.has_all_secondary
        && switches.iter().all(|it| it.kind() != Kind::Acyclicity);
    let mut instances = None;
    if (wants_instances || !is_settled) && !runner.is_over() {
        let (search, units) = finder.instances(&named, statements.is_done, !is_settled)?;
        named.retain(|&it| switches[it].is_primary() || is_settled || !search.is_done);
        named = named.into_iter().chain(units.iter().map(|it| it.0)).sorted().dedup().collect();
        instances = Some((search, units));
    }
    let Described { members, world } =
        describe::members(subject, runner, &switches, &named, &statements, instances.as_ref())?;
    let instances = instances.map(|it| it.0);
    Ok(Found::Conflict(Conflict {
        suspects: suspects::rank(subject, &members, world.as_ref()),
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

#[derive(Clone, Copy)]
struct Finder<'a> {
    subject: &'a Subject<'a>,
    runner: Runner<'a>,
    switches: &'a [Switch],
}

impl<'a> Finder<'a> {
    fn search(
        self,
        mode: impl Fn(usize, &Switch) -> Mode,
        has_worlds: bool,
    ) -> Result<Search<'a>, Failure> {
        let modes = self.switches.iter().enumerate().map(|it| mode(it.0, it.1)).collect_vec();
        let split = has_worlds.then(|| relax::split(self.switches, &modes));
        let program = relax::relax(self.subject, self.switches, &modes)?;
        Ok(Search::new(self.subject, program, Attempts::new(self.subject, split)))
    }

    /// The units that stand for all instances of some switches.
    fn wholes(self, is_wanted: impl Fn(&Switch) -> bool) -> Units {
        let key = Value::symbol(self.subject.helper("key").into());
        self.switches.iter().positions(is_wanted).map(|number| (number, key.clone())).collect()
    }

    fn statements(self) -> Result<Search<'a>, Failure> {
        let mode = |_, it: &Switch| if it.only_forbids() { Mode::Whole } else { Mode::Enforced };
        let (mut search, all) = (self.search(mode, true)?, self.wholes(Switch::is_primary));
        search.secondary = &self.wholes(Switch::only_forbids) - &all;
        let is_settled = |search: &Search, unit: &Unit| {
            search.needed.contains(unit) || search.dropped.contains(unit)
        };
        while search.is_open() {
            if search.round(self.runner, None)? {
                continue;
            }
            if search.is_open() && search.is_satisfiable.is_none() {
                search.try_without(self.runner, Units::new())?;
            }
            for unit in all.iter().rev() {
                if search.is_open() && !is_settled(&search, unit) {
                    search.try_without(self.runner, Units::from([unit.clone()]))?;
                }
            }
            // With all else needed, only the program as it is remains to be decided.
            while search.is_open() && all.iter().all(|it| is_settled(&search, it)) {
                search.is_done = search.is_satisfiable == Some(false);
                if !search.is_done {
                    search.try_harder();
                    search.try_without(self.runner, Units::new())?;
                }
            }
            search.try_harder();
        }
        Ok(search)
    }

    /// The search among the instances of the `kept` switches, and the units to show. With
    /// `is_open`, it also has to tell which others than constraints and bounds take part.
    fn instances(
        self,
        kept: &[usize],
        is_minimal: bool,
        is_open: bool,
    ) -> Result<(Search<'a>, Units), Failure> {
        let primary =
            kept.iter().copied().filter(|&it| self.switches[it].is_primary()).collect_vec();
        let demands =
            primary.iter().copied().filter(|&it| self.switches[it].is_demand(self.subject));
        let demands = demands.take(primary.len().saturating_sub(1)).collect_vec();
        let attempt = |is_desperate: bool| {
            let mode = |number, switch: &Switch| match switch {
                _ if switch.only_forbids()
                    && !kept.contains(&number)
                    && (switch.is_primary() || !is_open) =>
                {
                    Mode::Lifted
                }
                _ if switch.is_last_resort() && !is_desperate => Mode::Enforced,
                _ => Mode::ByInstance,
            };
            let mut search = self.search(mode, is_open)?;
            among_instances(&mut search, self.runner, &demands)?;
            Ok::<_, Failure>(search)
        };
        let mut search = attempt(false)?;
        if search.is_done && search.needed.is_empty() {
            search = attempt(true)?;
        }
        let mut units = search.needed.clone();
        for &number in primary.iter().filter(|_| is_minimal) {
            if !units.iter().any(|unit| unit.0 == number) {
                units.extend(search.sample(self.runner, number)?.into_iter().take(3));
            }
        }
        Ok((search, units))
    }

    /// The rules on an odd loop of atoms, if the `named` switches leave an answer set without them.
    fn odd_loops(self, named: &[usize], world: &World) -> Result<Vec<StatementRef>, Failure> {
        let is_loop = |it: &Switch| matches!(it, Switch::Applies(_, Kind::OddLoop));
        if named.iter().any(|&it| is_loop(&self.switches[it])) {
            return Ok(Vec::new());
        }
        let rules = self.switches.iter().filter(|it| is_loop(it)).filter_map(Switch::statement);
        let mut catalog = Catalog::default();
        let rules = Reasoner::new(self.subject, world, &mut catalog, &|| false)
            .odd_loops(&rules.collect_vec());
        if rules.is_empty() || self.runner.is_over() {
            return Ok(Vec::new());
        }
        let mode = |number, switch: &Switch| match switch.statement() {
            Some(at) if rules.contains(&at) => Mode::ByInstance,
            _ if switch.only_forbids() && !named.contains(&number) => Mode::Lifted,
            _ => Mode::Enforced,
        };
        let mut search = self.search(mode, false)?;
        search.round(self.runner, None)?;
        Ok(if search.seen.is_empty() { Vec::new() } else { rules })
    }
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
