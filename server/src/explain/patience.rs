//! How long to wait for what an explanation can do without.
//!
//! That is a smaller conflict, the givens that matter, and other values of constants. The measure is
//! a run of clingo on this program and this machine.

use std::cell::Cell;
use std::time::{Duration, Instant};

use crate::derive::Runner;

/// The part of the time limit that is spent in any case: 0.2 s of 30 s, or 0.6 s if all is asked for.
const SHARE: f64 = 1.0 / 150.0;
const THOROUGH_SHARE: f64 = 0.02;
const LONGEST: Duration = Duration::from_secs(20);

/// How many runs are spent on top of that.
const RUNS: u32 = 2;

/// A short horizon is so common a cause that one more step is awaited for longer.
const RUNS_FOR_HORIZON: u32 = 6;

pub struct Patience {
    /// Whether the user asked for all, so that only the time limit ends the search for a conflict.
    pub is_thorough: bool,
    started: Instant,
    least: Duration,
    run: Cell<Duration>,
}

impl Patience {
    pub fn new(runner: Runner, is_thorough: bool) -> Self {
        let share = if is_thorough { THOROUGH_SHARE } else { SHARE };
        let least = runner.share(share).remaining().min(LONGEST);
        Self { is_thorough, started: Instant::now(), least, run: Cell::default() }
    }

    /// Takes note of a time that clingo needs for the program as it is.
    pub fn measure(&self, run: Duration) {
        self.run.set(self.run.get().max(run));
    }

    /// How long a search on the side may still take.
    pub fn left(&self) -> Duration {
        self.left_of(RUNS)
    }

    pub fn left_for_horizon(&self) -> Duration {
        self.left_of(RUNS_FOR_HORIZON)
    }

    fn left_of(&self, runs: u32) -> Duration {
        let (all, spent) = (self.least + self.run.get() * runs, self.started.elapsed());
        if self.is_thorough { all.max(spent) } else { all.saturating_sub(spent) }
    }

    /// A runner for making a conflict smaller.
    pub fn for_shrinking<'a>(&self, runner: Runner<'a>) -> Runner<'a> {
        if self.is_thorough { runner } else { runner.at_most(self.left()) }
    }
}
