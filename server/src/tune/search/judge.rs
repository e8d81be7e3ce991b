//! Whether one candidate is kept: it must gain, solve as fast, and keep the meaning and the claims.

use std::time::Instant;

use super::Search;
use crate::prove::{self, Means};
use crate::solvers::Failure;
use crate::tune::Objection;
use crate::tune::measure::{Gain, Version, has_verdict, objection, time};
use crate::tune::warrant::{Warrant, claims, warrant};

/// The parts of the time limit for one proof, and for solving a version.
pub const PROOF_SHARE: f64 = 0.2;
pub const SOLVING_SHARE: f64 = 0.12;

/// Where the original needs longer, the others mostly do too, and get only a glance.
const GLANCE_SHARE: f64 = 0.03;

/// The error is `None` where there is too little to gain, or no time to tell.
type Judgement<T> = Result<T, Option<Objection>>;

impl<'a> Search<'a> {
    pub(super) fn judge(&mut self, next: &Version) -> Result<Judgement<(Gain, Warrant)>, Failure> {
        let gain = match self.measure(next) {
            // What was found so far is not lost over one candidate.
            Err(Failure::Rejected(_) | Failure::Crashed(_)) if !self.history.is_empty() => {
                Err(Some(Objection::Fails))
            }
            measured => measured?,
        };
        Ok(gain.and_then(|gain| Ok((gain, self.warrant(next)?))))
    }

    fn measure(&mut self, next: &Version) -> Result<Judgement<Gain>, Failure> {
        let Some(gain) = self.current.gain(next, self.runner)? else { return Ok(Err(None)) };
        let run = self.current.solved(None, self.runner.share(SOLVING_SHARE))?;
        let old = run.filter(|it| has_verdict(it));
        self.quickest = self.quickest.iter().chain(old).min_by_key(|it| time(it)).cloned();
        if self.history.is_empty() && self.in_vain.is_none() && old.is_none() {
            self.in_vain = run.map(time);
        }
        let runner = match &self.quickest {
            Some(_) => self.runner,
            None if self.in_vain.is_some() => self.runner.share(GLANCE_SHARE),
            None => self.runner.share(SOLVING_SHARE),
        };
        let new = next.solved(self.quickest.as_ref(), runner)?.filter(|it| has_verdict(it));
        Ok(match self.quickest.as_ref().and_then(|old| objection(old, new)) {
            None if !self.is_over() => {
                Ok(Gain { verdicts: [old, new].map(|it| it.map(time)), ..gain })
            }
            objection => Err(objection),
        })
    }

    fn warrant(&mut self, next: &Version) -> Judgement<Warrant> {
        let (means, started) = (self.proving(1.0), Instant::now());
        let (warrant, ending) = warrant(&self.current.snapshot, &next.snapshot, &means);
        let is_hurried =
            warrant == Some(Warrant::ByRule) && started.elapsed() > means.time_limit / 2;
        self.hurried.extend(is_hurried.then_some(self.history.len()));
        self.tuning.lacking = ending.err().map(|missing| missing.to_string());
        let warrant = warrant.ok_or(Objection::Refuted)?;
        let keeps_claims = self.keeps_claims(next);
        match self.runner.is_cancelled() {
            true => Err(None),
            false if keeps_claims => Ok(warrant),
            false => Err(Some(Objection::LosesClaim)),
        }
    }

    /// The means for this part of one proof's time.
    pub(super) fn proving(&self, part: f64) -> Means<'a> {
        Means { time_limit: self.runner.share(PROOF_SHARE * part).remaining(), ..*self.means }
    }

    /// A rewrite keeps the truth of each claim, but may put its proof out of reach.
    fn keeps_claims(&mut self, next: &Version) -> bool {
        let known =
            self.claims.take().unwrap_or_else(|| claims(&self.tuning.original, &self.proving(0.5)));
        let is_decided = |it: &prove::Outcome| *it != prove::Outcome::Unknown;
        let keeps = !known.iter().any(is_decided) || {
            let found = claims(&next.snapshot, &self.proving(1.0));
            known
                .iter()
                .enumerate()
                .all(|(index, it)| !is_decided(it) || found.get(index) == Some(it))
        };
        self.claims = Some(known);
        keeps
    }
}
