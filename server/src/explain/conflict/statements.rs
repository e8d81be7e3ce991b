//! The search for statements that conflict.
//!
//! One short run that lists corrections mostly settles it. If that is not enough, the search goes on
//! within a [core](super::core), where the program is smaller and answer sets are easier to find.

use itertools::Itertools;

use super::attempts::Attempts;
use super::core::{self, Core};
use super::finder::Finder;
use super::relax::Mode;
use super::search::Search;
use super::switches::Switch;
use super::units::{Unit, Units};
use crate::derive::Runner;
use crate::explain::patience::Patience;
use crate::solvers::{Failure, Stop};

/// After so many conflicts, clingo gives up on refuting the program without its heavy statements.
const LIGHT_EFFORT: u64 = 10_000;

pub struct Statements<'a> {
    pub search: Search<'a>,
    /// Those of a first run that did not settle it. They meet more of the program.
    earlier: Option<Attempts<'a>>,
}

impl<'a> Statements<'a> {
    /// The better ones first.
    pub fn attempts(&self) -> impl Iterator<Item = &Attempts<'a>> {
        self.earlier.iter().chain([&self.search.attempts])
    }
}

impl<'a> Finder<'a> {
    /// A heavy statement may take longer to ground than all else, so at first there is a try without.
    pub fn statements(self, patience: &Patience) -> Result<Statements<'a>, Failure> {
        let alone = |search| Ok(Statements { search, earlier: None });
        let heavy = self.wholes(|it| it.is_heavy(self.subject));
        let mut first = self.first_round(self.prepared(heavy.clone())?, patience)?;
        let mut lifted = heavy.iter().map(|it| it.0).collect_vec();
        if first.is_satisfiable == Some(true) && !lifted.is_empty() {
            lifted.clear();
            first = self.first_round(self.prepared(Units::new())?, patience)?;
        }
        if !first.is_open() {
            return alone(first);
        }
        let is_refuted = first.is_satisfiable == Some(false);
        let effort = (!is_refuted && !lifted.is_empty()).then_some(LIGHT_EFFORT);
        let mut core =
            core::find(self.subject, self.runner.sparing(), self.switches, &lifted, effort)?;
        if effort.is_some() && !matches!(core, Core::Refuted(..)) {
            core = core::find(self.subject, self.runner.sparing(), self.switches, &[], None)?;
            first = self.prepared(Units::new())?;
            first.is_stuck = true;
        }
        match core {
            Core::Refuted(core, time) => {
                patience.measure(time);
                let search = self.within(&core, &first.attempts, patience)?;
                Ok(Statements { search, earlier: Some(first.attempts) })
            }
            Core::Satisfiable => {
                first.is_satisfiable = Some(true);
                alone(first)
            }
            Core::Unknown => alone(self.settled(first, self.runner)?),
        }
    }

    /// A search from which some switches are left out.
    fn prepared(self, dropped: Units) -> Result<Search<'a>, Failure> {
        let mode = |number, switch: &Switch| match switch.only_forbids() {
            true if dropped.iter().any(|it| it.0 == number) => Mode::Lifted,
            true => Mode::Whole,
            false => Mode::Enforced,
        };
        let mut search = self.search(mode, true)?;
        let primary = self.wholes(Switch::is_primary);
        if !primary.is_empty() {
            search.secondary = &self.wholes(Switch::only_forbids) - &primary;
        }
        search.attempts.are_partial = !dropped.is_empty();
        search.dropped = dropped;
        Ok(search)
    }

    fn first_round(
        self,
        mut search: Search<'a>,
        patience: &Patience,
    ) -> Result<Search<'a>, Failure> {
        search.is_stuck = !search.round(self.runner, None)?;
        patience.measure(search.setup);
        Ok(search)
    }

    fn within(
        self,
        core: &[usize],
        known: &Attempts,
        patience: &Patience,
    ) -> Result<Search<'a>, Failure> {
        let (kept, dropped): (Units, Units) =
            self.wholes(Switch::is_primary).into_iter().partition(|it| core.contains(&it.0));
        let mut search = self.prepared(dropped)?;
        search.is_satisfiable = Some(false);
        search
            .needed
            .extend(kept.into_iter().filter(|it| known.breaking(it.0, &|_| true).is_some()));
        let search = self.first_round(search, patience)?;
        let mut search = self.settled(search, patience.for_shrinking(self.runner))?;
        // Our own lack of patience is not the user's time limit.
        search.stopped.take_if(|it| matches!(it, Stop::Time(_)) && !self.runner.is_over());
        Ok(search)
    }

    fn settled(self, mut search: Search<'a>, runner: Runner) -> Result<Search<'a>, Failure> {
        let all = &self.wholes(Switch::only_forbids) - &search.secondary;
        let is_settled = |search: &Search, unit: &Unit| {
            search.needed.contains(unit) || search.dropped.contains(unit)
        };
        // What was hard then was probably to violate little, which no later round insists on.
        if search.is_stuck && search.is_satisfiable == Some(false) {
            search.is_stuck = false;
            search.try_harder();
        }
        while search.is_open() {
            if !std::mem::take(&mut search.is_stuck) && search.round(runner, None)? {
                continue;
            }
            if search.is_open() && search.is_satisfiable.is_none() {
                search.try_without(runner, Units::new())?;
            }
            for unit in all.iter().rev() {
                if search.is_open() && !is_settled(&search, unit) {
                    search.try_without(runner, Units::from([unit.clone()]))?;
                }
            }
            // With all else needed, only the program as it is remains to be decided.
            while search.is_open() && all.iter().all(|it| is_settled(&search, it)) {
                search.is_done = search.is_satisfiable == Some(false);
                if !search.is_done {
                    search.try_harder();
                    search.try_without(runner, Units::new())?;
                }
            }
            search.try_harder();
        }
        Ok(search)
    }
}
