//! Runs the solvers within the time that one verdict may take, and notes what went wrong.

use std::cell::{Cell, RefCell};
use std::time::{Duration, Instant};

use itertools::Itertools;

use super::Means;
use crate::solvers::{Failure, Job, Limits, Outcome, Staged};

pub struct Session<'a> {
    means: Means<'a>,
    deadline: Cell<Instant>,
    /// Those since the start of the current verdict.
    failures: RefCell<Vec<(Solver, Failure)>>,
    missing: RefCell<Option<Failure>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Solver {
    Z3,
    Clingo,
}

/// No one run gets more than this part of the time, so that the other solver has its turn.
const SHARE: f64 = 0.4;

impl<'a> Session<'a> {
    pub fn new(means: Means<'a>) -> Self {
        let deadline = Cell::new(Instant::now() + means.time_limit);
        Self { means, deadline, failures: RefCell::default(), missing: RefCell::default() }
    }

    /// Starts on the next verdict.
    pub fn start(&self) {
        self.deadline.set(Instant::now() + self.means.time_limit);
        self.failures.take();
    }

    pub fn is_over(&self) -> bool {
        self.means.cancel.is_cancelled() || self.remaining().is_zero()
    }

    /// Whether another try with the same solvers would have no more to work with.
    pub fn is_complete(&self) -> bool {
        !self.means.cancel.is_cancelled() && self.failures.borrow().is_empty()
    }

    pub fn failure(&self, solver: Solver) -> Option<String> {
        let failures = self.failures.borrow();
        let (_, failure) = failures.iter().find(|(failed, _)| *failed == solver)?;
        Some(failure.to_string().lines().join(" "))
    }

    pub fn finish(&self) -> Result<(), Failure> {
        self.missing.take().map_or(Ok(()), Err)
    }

    pub fn z3(&self, script: &str) -> Option<String> {
        self.run(Solver::Z3, |limits| {
            let text = self.means.solvers.z3(script, limits, self.means.cancel)?.text;
            let before_verdict = text.lines().next().filter(|line| line.starts_with("(error"));
            match before_verdict
                .filter(|error| !error.contains("resource limit") && !error.contains("canceled"))
            {
                Some(error) => Err(Failure::Crashed(format!("z3 rejects the problem: {error}"))),
                None => Ok(text),
            }
        })
    }

    pub fn clingo(&self, program: &Staged, arguments: &[&str]) -> Option<Outcome> {
        let Means { solvers, scripts, cancel, .. } = self.means;
        // With its equivalence preprocessing, clasp loses models of some disjunctive programs.
        let arguments = &[&["--warn=none", "--eq=0"], arguments].concat();
        self.run(Solver::Clingo, |limits| {
            solvers.clingo(Job { program, arguments, limits, scripts, cancel })
        })
    }

    fn remaining(&self) -> Duration {
        self.deadline.get().saturating_duration_since(Instant::now())
    }

    fn run<T>(&self, solver: Solver, run: impl FnOnce(Limits) -> Result<T, Failure>) -> Option<T> {
        if self.is_over() || self.failure(solver).is_some() {
            return None;
        }
        let time = self.remaining().min(self.means.time_limit.mul_f64(SHARE));
        let note = |failure: Failure| {
            if matches!(failure, Failure::Missing(_)) {
                self.missing.borrow_mut().get_or_insert(failure.clone());
            }
            self.failures.borrow_mut().push((solver, failure));
        };
        run(Limits::within(time)).map_err(note).ok()
    }
}
