//! The searches among the instances of a conflict, and for its odd loops.

use itertools::Itertools;

use super::Kind;
use super::attempts::Attempts;
use super::relax::{self, Mode};
use super::search::Search;
use super::switches::Switch;
use super::units::Units;
use crate::derive::{Runner, Subject, World};
use crate::explain::why::{Catalog, Reasoner};
use crate::logic::evaluate::Value;
use crate::program::StatementRef;
use crate::solvers::Failure;

/// After so many runs, the instances that are known to matter will do.
const INSTANCE_ROUNDS: usize = 8;

#[derive(Clone, Copy)]
pub struct Finder<'a> {
    pub subject: &'a Subject<'a>,
    pub runner: Runner<'a>,
    pub switches: &'a [Switch],
}

impl<'a> Finder<'a> {
    pub fn search(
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
    pub fn wholes(self, is_wanted: impl Fn(&Switch) -> bool) -> Units {
        let key = Value::symbol(self.subject.helpers.name("key").into());
        self.switches.iter().positions(is_wanted).map(|number| (number, key.clone())).collect()
    }

    /// The search among the instances of the `kept` switches, and the units to show. With
    /// `is_open`, it also has to tell which others than constraints and bounds take part.
    pub fn instances(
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
    pub fn odd_loops(self, named: &[usize], world: &World) -> Result<Vec<StatementRef>, Failure> {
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
