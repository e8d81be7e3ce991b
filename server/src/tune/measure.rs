//! What a version of a program costs on its instance, and whether another costs less.

use std::cell::OnceCell;
use std::time::Duration;

use super::Objection;
use crate::derive::Runner;
use crate::profile::{self, Profile};
use crate::program::StatementRef;
use crate::solvers::{Failure, Outcome, Staged, Verdict};
use crate::workspace::Snapshot;

/// The part of the time limit for grounding a version.
const GROUNDING_SHARE: f64 = 0.1;

/// A rewrite must save this part of the whole, and that part of what it touches.
const OF_WHOLE: f64 = 0.02;
const OF_TOUCHED: f64 = 0.15;

/// Fewer numbers in the ground program, or less time, are not worth an edit.
const LEAST_SIZE: f64 = 1000.0;
const LEAST_TIME: Duration = Duration::from_millis(30);

/// A program that clingo cannot ground may grow, if its effort falls by this factor.
const RESCUE: f64 = 10.0;

/// The effort is only forecast, so a much smaller program is measured even if that grows so much.
const MOST_LEEWAY: f64 = 4.0;

/// A time is clearly longer than another from this factor on.
const CLEARLY: f64 = 1.25;

/// The numbers in the ground program, as aspif has them.
#[derive(Clone, Copy, Debug)]
pub struct Size {
    pub numbers: f64,
    pub estimated: bool,
}

/// Each pair is before and after. The times are the processor's.
#[derive(Clone, Copy, Debug)]
pub struct Gain {
    pub sizes: [Size; 2],
    /// Only where the gain is not in size: the time of grounding, or else the matches that it tries.
    pub grounding: Option<Grounding>,
    /// `None` for a version that reaches no verdict in its time.
    pub verdicts: [Option<Duration>; 2],
}

#[derive(Clone, Copy, Debug)]
pub enum Grounding {
    Times([Duration; 2]),
    Matches([f64; 2]),
}

/// clingo is asked each thing once, and only when it matters.
pub struct Version {
    pub snapshot: Snapshot,
    pub forecast: Profile,
    size: OnceCell<Size>,
    grounding: OnceCell<Option<Duration>>,
    solved: OnceCell<Option<Outcome>>,
}

impl Version {
    pub fn new(snapshot: Snapshot, runner: Runner) -> Self {
        let forecast = profile::forecast(&snapshot, runner);
        let (size, grounding, solved) = Default::default();
        Self { snapshot, forecast, size, grounding, solved }
    }

    /// The effort and the size of some statements.
    pub fn cost_of(&self, statements: &[StatementRef]) -> (f64, f64) {
        let costs = self.forecast.statements.iter().filter(|it| statements.contains(&it.at));
        costs.fold((0.0, 0.0), |sums, it| (sums.0 + it.effort, sums.1 + it.size))
    }

    /// Whether the forecast lets `next` do clearly better, by rewriting these statements.
    pub fn may_gain(&self, next: &Self, touched: &[StatementRef]) -> bool {
        let (old, new, (effort, size)) = (&self.forecast, &next.forecast, self.cost_of(touched));
        let saves = |old: f64, new: f64, touched: f64| {
            old - new >= (old * OF_WHOLE).max(touched * OF_TOUCHED)
        };
        let leeway = (old.size() / new.size().max(1.0)).clamp(CLEARLY, MOST_LEEWAY);
        let is_smaller =
            saves(old.size(), new.size(), size) && new.effort() <= old.effort() * leeway;
        // A statement that the forecast leaves out would count as a gain.
        new.omissions.len() <= old.omissions.len()
            && (is_smaller || saves(old.effort(), new.effort(), effort))
    }

    /// What grounding gains in `next`, as far as clingo can tell. `None` if that is too little.
    pub fn gain(&self, next: &Self, runner: Runner) -> Result<Option<Gain>, Failure> {
        let sizes = [self.size(runner)?, next.size(runner)?];
        let [old, new] = match sizes.iter().any(|it| it.estimated) {
            true => [self, next].map(|it| it.forecast.size()),
            false => sizes.map(|it| it.numbers),
        };
        let gain = Gain { sizes, grounding: None, verdicts: [None; 2] };
        // Where one size is measured and one is not, the forecasts may gain and these not.
        if old - new >= (old * OF_WHOLE).max(LEAST_SIZE) && sizes[0].numbers > sizes[1].numbers {
            return Ok(Some(gain));
        }
        let is_rescue =
            sizes[0].estimated && self.forecast.effort() > RESCUE * next.forecast.effort();
        if new > old * (1.0 + OF_WHOLE) + LEAST_SIZE && !is_rescue {
            return Ok(None);
        }
        let grounding = match [self.grounding(runner)?, next.grounding(runner)?] {
            [Some(old), Some(new)] => {
                is_clearly_longer(old, new).then_some(Grounding::Times([old, new]))
            }
            [Some(_), None] => None,
            [None, _] => {
                let [old, new] = [self, next].map(|it| it.forecast.work());
                (old > 2.0 * new).then_some(Grounding::Matches([old, new]))
            }
        };
        Ok(grounding.map(|it| Gain { grounding: Some(it), ..gain }))
    }

    /// Whether clingo may ground it in this time.
    fn is_within(&self, time: Duration) -> bool {
        self.forecast.finished && self.forecast.effort() < 2.0 * time.as_nanos() as f64
    }

    /// Steps cannot be grounded without solving them.
    fn can_ground(&self, runner: Runner) -> bool {
        self.is_within(runner.remaining()) && !self.snapshot.program.is_incremental()
    }

    fn size(&self, runner: Runner) -> Result<Size, Failure> {
        once(&self.size, || {
            let runner = runner.share(GROUNDING_SHARE);
            let estimate = Size { numbers: self.forecast.size(), estimated: true };
            if !self.can_ground(runner) {
                return Ok(estimate);
            }
            let outcome = runner.ground(&Staged::new(&self.snapshot)?, &mut |_| {})?;
            let numbers = outcome.ground_size as f64;
            Ok(match outcome.stopped {
                None => Size { numbers, estimated: false },
                Some(_) => Size { numbers: numbers.max(estimate.numbers), ..estimate },
            })
        })
        .copied()
    }

    fn grounding(&self, runner: Runner) -> Result<Option<Duration>, Failure> {
        once(&self.grounding, || {
            let runner = runner.share(GROUNDING_SHARE);
            if !self.can_ground(runner) {
                return Ok(None);
            }
            let outcome = runner.timed(&Staged::new(&self.snapshot)?, &["--solve-limit=0"])?;
            Ok(outcome.stopped.is_none().then(|| time(&outcome)))
        })
        .copied()
    }

    /// `None` if it has no rival, and could not even be grounded in the time.
    pub fn solved(
        &self,
        rival: Option<&Outcome>,
        runner: Runner,
    ) -> Result<Option<&Outcome>, Failure> {
        once(&self.solved, || {
            let has_chance = rival.is_some()
                || self.is_within(runner.remaining())
                || self.snapshot.program.is_incremental();
            has_chance.then(|| solve(&self.snapshot, rival, runner)).transpose()
        })
        .map(Option::as_ref)
    }
}

/// The run to a first answer set, to the optimum or to the lack of both. It gets no more time than
/// it takes to show that it is not clearly slower than `rival`.
pub fn solve(
    snapshot: &Snapshot,
    rival: Option<&Outcome>,
    runner: Runner,
) -> Result<Outcome, Failure> {
    let enough = |rival: &Outcome| rival.time.mul_f64(1.5) + Duration::from_secs(1);
    rival.map_or(runner, |it| runner.at_most(enough(it))).timed(&Staged::new(snapshot)?, &[])
}

pub fn has_verdict(outcome: &Outcome) -> bool {
    outcome.stopped.is_none() && outcome.verdict != Verdict::Unknown
}

/// What speaks against a version whose run came to a verdict, or to none, where `old` has one.
pub fn objection(old: &Outcome, new: Option<&Outcome>) -> Option<Objection> {
    match new {
        Some(new) if !agree(old, new) => Some(Objection::Refuted),
        Some(new) if !is_clearly_longer(time(new), time(old)) => None,
        _ => Some(Objection::SolvesSlower),
    }
}

fn once<T>(cell: &OnceCell<T>, find: impl FnOnce() -> Result<T, Failure>) -> Result<&T, Failure> {
    match cell.get() {
        Some(known) => Ok(known),
        None => find().map(|found| cell.get_or_init(|| found)),
    }
}

/// The processor's, which other work on the machine hardly changes.
pub fn time(outcome: &Outcome) -> Duration {
    outcome.processor_time.unwrap_or(outcome.time)
}

pub fn is_clearly_longer(one: Duration, other: Duration) -> bool {
    one > other.mul_f64(CLEARLY) + LEAST_TIME
}

/// Whether two runs came to the same end. A priority at which nothing costs may be missing in one.
fn agree(one: &Outcome, other: &Outcome) -> bool {
    let end = |it: &Outcome| {
        (
            it.verdict == Verdict::Unsatisfiable,
            Vec::from_iter(it.costs.iter().copied().filter(|&it| it != 0)),
        )
    };
    end(one) == end(other)
}
