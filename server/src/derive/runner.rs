//! Runs the solvers on generated problems, all within one time limit.

use std::time::{Duration, Instant};

use itertools::Itertools;

use crate::cancel::Cancel;
use crate::doors::threads;
use crate::logic::evaluate::Value;
use crate::solvers::{
    Event, Failure, Job, Limits, Model, ONLY_GROUND, Outcome, Possible, Solvers, Staged, Stop,
};

/// The time limit where the user sets none.
const DEFAULT_LIMIT: Duration = Duration::from_secs(30);

const YEAR: Duration = Duration::from_secs(365 * 24 * 3600);

#[derive(Clone, Copy)]
pub struct Runner<'a> {
    solvers: &'a Solvers,
    cancel: &'a Cancel,
    scripts: bool,
    limit: Duration,
    deadline: Instant,
    megabytes: Option<u32>,
}

impl<'a> Runner<'a> {
    /// A limit of zero is none. With `scripts`, a `#script` may run.
    pub fn new(
        solvers: &'a Solvers,
        limit: Option<Duration>,
        scripts: bool,
        cancel: &'a Cancel,
    ) -> Self {
        let limit =
            limit.map_or(DEFAULT_LIMIT, |it| if it.is_zero() { YEAR } else { it.min(YEAR) });
        Self { solvers, cancel, scripts, limit, deadline: Instant::now() + limit, megabytes: None }
    }

    /// A runner that leaves a third of the remaining time for what follows.
    pub fn sparing(self) -> Self {
        Self { deadline: self.deadline - self.remaining() / 3, ..self }
    }

    /// A runner whose limit counts from another moment.
    pub fn since(self, start: Instant) -> Self {
        Self { deadline: start + self.limit, ..self }
    }

    /// A runner that takes at most this part of the whole limit.
    pub fn share(self, part: f64) -> Self {
        Self { deadline: self.deadline.min(Instant::now() + self.limit.mul_f64(part)), ..self }
    }

    /// A runner for work that may be called off while other work goes on.
    pub fn cancelled_by(self, cancel: &'a Cancel) -> Self {
        Self { cancel, ..self }
    }

    /// A runner that takes at most this long.
    pub fn at_most(self, time: Duration) -> Self {
        Self { deadline: self.deadline.min(Instant::now() + time), ..self }
    }

    /// With another limit on memory, unless that is none or 0.
    pub fn with_megabytes(self, megabytes: Option<u32>) -> Self {
        Self { megabytes, ..self }
    }

    fn limits(&self) -> Limits {
        Limits::within(self.remaining()).with_megabytes(self.megabytes)
    }

    pub fn allows_scripts(&self) -> bool {
        self.scripts
    }

    pub fn is_cancelled(&self) -> bool {
        self.cancel.is_cancelled()
    }

    pub fn remaining(&self) -> Duration {
        self.deadline.saturating_duration_since(Instant::now())
    }

    /// Long work asks often, so this is also where it lets other work run.
    pub fn is_over(&self) -> bool {
        threads::give_way();
        self.remaining().is_zero() || self.is_cancelled()
    }

    pub fn run(&self, program: &Staged, arguments: &[&str]) -> Result<Outcome, Failure> {
        self.watch(program, arguments, usize::MAX)
    }

    /// Keeps only the last model, which is the best.
    pub fn last(&self, program: &Staged, arguments: &[&str]) -> Result<Outcome, Failure> {
        self.watch(program, arguments, 1)
    }

    /// Only grounds, and hands the atoms that are shown to `take`.
    pub fn ground(
        &self,
        program: &Staged,
        take: &mut dyn FnMut(Possible),
    ) -> Result<Outcome, Failure> {
        let (limits, scripts, cancel) = (self.limits(), self.scripts, self.cancel);
        let job =
            Job { program, arguments: &[ONLY_GROUND, "--warn=none"], limits, scripts, cancel };
        self.solvers.follow_clingo(job, &mut |event| {
            if let Event::Possible(atom) = event {
                take(atom);
            }
        })
    }

    /// A run with clingo's own settings that prints no model, so that its time is the user's.
    pub fn timed(&self, program: &Staged, arguments: &[&str]) -> Result<Outcome, Failure> {
        let arguments = &[&["--warn=none", "--quiet=2"], arguments].concat();
        let (limits, scripts, cancel) = (self.limits(), self.scripts, self.cancel);
        self.solvers.watch_clingo(Job { program, arguments, limits, scripts, cancel }, &mut |_| {})
    }

    /// What z3 prints for a script of SMT-LIB commands.
    pub fn z3(&self, script: &str) -> Result<String, Failure> {
        Ok(self.solvers.z3(script, self.limits(), self.cancel)?.text)
    }

    fn watch(&self, program: &Staged, arguments: &[&str], kept: usize) -> Result<Outcome, Failure> {
        // With its equivalence preprocessing, clasp loses models of some disjunctive programs.
        let arguments = [&["--warn=none", "--eq=0"], arguments].concat();
        let (limits, scripts, cancel) = (self.limits(), self.scripts, self.cancel);
        let job = Job { program, arguments: &arguments, limits, scripts, cancel };
        let mut models = Vec::new();
        let outcome = self.solvers.watch_clingo(job, &mut |model| {
            if let Some(model) = model {
                models.truncate(kept - 1);
                models.push(model);
            }
        })?;
        let whole = |stop| if let Stop::Time(_) = stop { Stop::Time(self.limit) } else { stop };
        Ok(Outcome { models, stopped: outcome.stopped.map(whole), ..outcome })
    }
}

pub fn atoms(model: &Model) -> Result<Vec<Value>, Failure> {
    let unreadable = |why| Failure::Crashed(format!("cannot read clingo's answer: {why}"));
    model.atoms.iter().map(|text| text.parse().map_err(unreadable)).try_collect()
}
