//! Spends the time that is left on what the search could not settle: solving, and hurried proofs.

use itertools::Itertools;

use super::judge::{PROOF_SHARE, SOLVING_SHARE};
use super::{Progress, Search};
use crate::tune::measure::{has_verdict, is_clearly_longer, objection, solve, time};
use crate::tune::warrant::{Warrant, warrant};
use crate::tune::{Dropped, Objection};

/// The original's part of the time that is left. The rest lets the result take a quarter longer.
const ORIGINAL_PART: f64 = 0.42;

const COMPARING: &str = "Solve both versions for longer";

impl Search<'_> {
    pub(super) fn review(&mut self, progress: &mut Progress) {
        self.runner = self.whole;
        self.solve_longer(progress);
        self.prove_again(progress);
    }

    /// Whether the version that is kept so far may be clearly slower than the original, unnoticed.
    pub(super) fn is_in_doubt(&self) -> bool {
        let latest = self.tuning.steps.last().and_then(|step| step.gain.verdicts[1]);
        self.in_vain.is_some_and(|old| latest.is_none_or(|new| is_clearly_longer(new, old)))
    }

    /// If the original reaches a verdict after all, steps are taken back until the rest keep up.
    /// A run that fails has no verdict.
    fn solve_longer(&mut self, progress: &mut Progress) {
        let Some(first) = self.tuning.steps.first().filter(|_| self.is_in_doubt()) else {
            return;
        };
        progress(COMPARING, first.origins[0], self.tuning.steps.len());
        let longer = self.runner.at_most(self.runner.remaining().mul_f64(ORIGINAL_PART));
        let old = solve(&self.tuning.original, None, longer).ok().filter(has_verdict);
        self.tuning.steps[0].gain.verdicts[0] = old.as_ref().map(time);
        while let Some(step) = self.tuning.steps.last_mut() {
            if old.is_none() && step.gain.verdicts[1].is_some() {
                break;
            }
            let runner = if old.is_some() { self.runner } else { self.runner.share(SOLVING_SHARE) };
            let new = solve(&step.after, old.as_ref(), runner).ok().filter(has_verdict);
            step.gain.verdicts[1] = new.as_ref().map(time);
            let objection = old.as_ref().and_then(|old| objection(old, new.as_ref()));
            let Some(reason) = objection.filter(|_| !runner.is_cancelled()) else { break };
            let is_cut = new.is_none() && runner.is_over();
            let reason = if is_cut { Objection::Untimed } else { reason };
            self.drop_from(self.tuning.steps.len() - 1, reason);
        }
    }

    /// Gives those proofs twice the time, as far as there is some left.
    fn prove_again(&mut self, progress: &mut Progress) {
        for index in self.hurried.clone().into_iter().unique() {
            let (means, steps) = (self.proving(2.0), &self.tuning.steps);
            let Some(step) = steps.get(index).filter(|it| it.warrant == Warrant::ByRule) else {
                continue;
            };
            if self.is_over() || means.time_limit <= self.means.time_limit.mul_f64(PROOF_SHARE) {
                return;
            }
            progress(&step.title, step.origins[0], steps.len());
            let old = steps[..index].last().map_or(&*self.tuning.original, |it| &it.after);
            match warrant(old, &step.after, &means).0 {
                Some(warrant) => self.tuning.steps[index].warrant = warrant,
                None => self.drop_from(index, Objection::Refuted),
            }
        }
    }

    /// The later steps rest on it, and go too.
    fn drop_from(&mut self, index: usize, reason: Objection) {
        let step = self.tuning.steps.drain(index..).next();
        let dropped = step.map(|it| Dropped { title: it.title, origin: it.origins[0], reason });
        self.tuning.dropped.extend(dropped);
    }
}
