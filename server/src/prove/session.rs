//! Runs the solvers within the time that one verdict may take, and notes what went wrong.

use std::cell::{Cell, RefCell};
use std::time::{Duration, Instant};

use itertools::Itertools;

use crate::cancel::Cancel;
use crate::derive::Runner;
use crate::solvers::{Failure, Outcome, Solvers, Staged};

/// What verdicts may be reached with.
#[derive(Clone, Copy)]
pub struct Means<'a> {
    pub solvers: &'a Solvers,
    /// For each claim.
    pub time_limit: Duration,
    /// Whether clingo may run a `#script` in its search.
    pub scripts: bool,
    pub cancel: &'a Cancel,
}

pub struct Session<'a> {
    runner: Runner<'a>,
    turn: Duration,
    /// When work on the current verdict began.
    start: Cell<Instant>,
    /// When z3's turn ends, if it has one.
    pause: Cell<Option<Instant>>,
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

/// That of a run, or of a turn of z3, that may well lead nowhere.
const BRIEF: f64 = 0.1;

impl<'a> Session<'a> {
    pub fn new(means: Means<'a>) -> Self {
        let Means { solvers, time_limit, scripts, cancel } = means;
        // To a runner, zero is no limit.
        let limit = Some(time_limit.max(Duration::from_nanos(1)));
        let (runner, start) = (Runner::new(solvers, limit, scripts, cancel), Instant::now().into());
        let (pause, failures, missing) = Default::default();
        Self { runner, turn: time_limit.mul_f64(BRIEF), start, pause, failures, missing }
    }

    /// Starts on the next verdict.
    pub fn start(&self) {
        self.start.set(Instant::now());
        self.failures.take();
    }

    pub fn is_over(&self) -> bool {
        self.runner().is_over()
    }

    /// Has z3 pause after a brief turn. The attempts that it did not get to are left for later.
    pub fn for_a_turn<T>(&self, work: impl FnOnce() -> T) -> T {
        self.pause.set(Instant::now().checked_add(self.turn));
        let result = work();
        self.pause.set(None);
        result
    }

    pub fn is_paused(&self) -> bool {
        self.pause.get().is_some_and(|pause| pause <= Instant::now())
    }

    /// Whether another try with the same solvers would have no more to work with.
    pub fn is_complete(&self) -> bool {
        !self.runner().is_cancelled() && self.failures.borrow().is_empty()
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
        self.run(Solver::Z3, |runner| {
            let text = runner.z3(script)?;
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
        self.run(Solver::Clingo, |runner| runner.run(program, arguments))
    }

    pub fn clingo_for_a_turn(&self, program: &Staged, arguments: &[&str]) -> Option<Outcome> {
        self.run(Solver::Clingo, |runner| runner.share(BRIEF).run(program, arguments))
    }

    /// The same, for a program that clingo may refuse, which then says nothing about clingo.
    pub fn clingo_briefly(&self, program: &Staged, arguments: &[&str]) -> Option<Outcome> {
        (!self.is_over() && self.failure(Solver::Clingo).is_none()).then_some(())?;
        self.runner().share(BRIEF).run(program, arguments).ok()
    }

    pub fn can_prove(&self) -> bool {
        !self.is_over() && self.failure(Solver::Z3).is_none()
    }

    fn runner(&self) -> Runner<'a> {
        self.runner.since(self.start.get())
    }

    fn run<T>(&self, solver: Solver, run: impl FnOnce(Runner) -> Result<T, Failure>) -> Option<T> {
        if self.is_over() || self.failure(solver).is_some() {
            return None;
        }
        let note = |failure: Failure| {
            if matches!(failure, Failure::Missing(_)) {
                self.missing.borrow_mut().get_or_insert(failure.clone());
            }
            self.failures.borrow_mut().push((solver, failure));
        };
        run(self.runner().share(SHARE)).map_err(note).ok()
    }
}
