//! Applies rewrites one after another, to the costliest statement first.

mod judge;
mod review;

use std::sync::Arc;
use std::time::Duration;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::candidates::{Candidate, candidates};
use super::edits::{Edit, before};
use super::measure::{Gain, Version};
use super::warrant::Warrant;
use super::{Dropped, Step, Tuning};
use crate::derive::Runner;
use crate::program::{Location, StatementRef};
use crate::prove::{self, Means};
use crate::solvers::{Failure, Outcome};
use crate::workspace::Snapshot;

/// A statement with a smaller part of the effort and the size is left alone.
const LEAST_PART: f64 = 0.01;

/// So many candidates for one statement are put to the solvers.
const TRIES: usize = 3;

/// Efforts within this factor count as equal, and the rewrite that reads better wins.
const ALIKE: f64 = 1.15;

/// What a rewrite wrote is rewritten only to save this part of the whole: each round reads worse.
const AGAIN: f64 = 0.25;

/// The least that the search for a counterexample needs.
const LEAST_PROOF: Duration = Duration::from_millis(500);

/// What is kept back for stopping a solver and for wording the result.
const RESERVE: f64 = 0.04;

/// Tells what is being tried, where in the original, and how many rewrites are kept so far.
pub type Progress<'a> = dyn FnMut(&str, Location, usize) + 'a;

struct Search<'a> {
    means: &'a Means<'a>,
    /// It ends before `whole` while time is kept back for a longer look at solving.
    runner: Runner<'a>,
    whole: Runner<'a>,
    current: Version,
    /// The edits of each step.
    history: Vec<Vec<Edit>>,
    /// Where the statements start in the original that may be rewritten; `None` for all.
    scope: Option<Vec<Location>>,
    /// The candidates that were of no use, each by its origin and its new text.
    tried: FxHashSet<(Location, Vec<String>)>,
    /// The quickest run to a verdict of the versions so far.
    quickest: Option<Outcome>,
    /// How long the original ran without a verdict, if it did.
    in_vain: Option<Duration>,
    claims: Option<Vec<prove::Outcome>>,
    /// The steps whose proofs ran out of time.
    hurried: Vec<usize>,
    tuning: Tuning,
}

/// With `only`, it keeps to that statement and what comes of it. A stop leaves what was found.
/// The program must have no [`super::obstacle`].
pub fn tune(
    snapshot: &Arc<Snapshot>,
    only: Option<StatementRef>,
    means: &Means,
    progress: &mut Progress,
) -> Result<Tuning, Failure> {
    let limit = means.time_limit.mul_f64(1.0 - RESERVE);
    let runner = Runner::new(means.solvers, Some(limit), false, means.cancel);
    let (steps, dropped, costliest, finished, lacking) = Default::default();
    let mut search = Search {
        means,
        runner,
        whole: runner,
        current: Version::new(Snapshot::clone(snapshot), runner),
        history: Vec::new(),
        scope: only.map(|at| vec![before(&[], snapshot.program.location(at))]),
        tried: FxHashSet::default(),
        quickest: None,
        in_vain: None,
        claims: None,
        hurried: Vec::new(),
        tuning: Tuning {
            original: Arc::clone(snapshot),
            steps,
            dropped,
            costliest,
            finished,
            lacking,
        },
    };
    let forecast = &search.current.forecast;
    let costliest = forecast.statements.first().filter(|it| it.effort > 0.0);
    search.tuning.costliest =
        costliest.map(|it| (search.origin(it.at), it.effort / forecast.effort()));
    let mut open = search.candidates();
    while !search.is_over() {
        let group = search.take_costliest(&mut open);
        if group.is_empty() {
            // A forecast that was cut short may lack the costly statements.
            search.tuning.finished = !search.runner.is_over();
            break;
        }
        if search.try_group(group, progress)? {
            open = search.candidates();
        }
    }
    search.review(progress);
    Ok(search.tuning)
}

impl Search<'_> {
    fn is_over(&self) -> bool {
        self.runner.is_over() || self.runner.remaining() < LEAST_PROOF
    }

    fn origin(&self, at: StatementRef) -> Location {
        let place = before(&[], self.current.snapshot.program.location(at));
        self.history.iter().rev().fold(place, |place, edits| before(edits, place))
    }

    fn key(&self, candidate: &Candidate) -> (Location, Vec<String>) {
        let texts = candidate.edits.iter().map(|edit| edit.text.clone());
        (self.origin(candidate.statements[0]), texts.collect())
    }

    fn candidates(&self) -> Vec<Candidate> {
        let is_wanted =
            |at: &StatementRef| self.scope.as_ref().is_none_or(|it| it.contains(&self.origin(*at)));
        let mut all = candidates(&self.current.snapshot);
        all.retain(|it| it.statements.iter().any(is_wanted) && !self.tried.contains(&self.key(it)));
        all
    }

    /// Those for the costliest statement that has any.
    fn take_costliest(&self, open: &mut Vec<Candidate>) -> Vec<Candidate> {
        let forecast = &self.current.forecast;
        let (effort, size) = (forecast.effort() * LEAST_PART, forecast.size() * LEAST_PART);
        let mut costly =
            forecast.statements.iter().filter(|it| it.effort > effort || it.size > size);
        let first = costly.find(|cost| open.iter().any(|it| it.statements.contains(&cost.at)));
        open.extract_if(.., |it| first.is_some_and(|cost| it.statements.contains(&cost.at)))
            .collect()
    }

    /// Returns whether one of the candidates was kept.
    fn try_group(
        &mut self,
        group: Vec<Candidate>,
        progress: &mut Progress,
    ) -> Result<bool, Failure> {
        let mut promising = Vec::new();
        for candidate in group.into_iter().take_while(|_| !self.runner.is_over()) {
            progress(&candidate.title, self.origin(candidate.statements[0]), self.history.len());
            let next =
                candidate.applied(&self.current.snapshot).map(|it| Version::new(it, self.runner));
            match next.filter(|next| self.is_promising(&candidate, next)) {
                Some(next) => promising.push((candidate, next)),
                None => _ = self.tried.insert(self.key(&candidate)),
            }
        }
        let mut objection = None;
        for _ in 0..TRIES {
            let Some((candidate, next)) = take_best(&mut promising).filter(|_| !self.is_over())
            else {
                break;
            };
            let origin = self.origin(candidate.statements[0]);
            progress(&candidate.title, origin, self.history.len());
            self.tried.insert(self.key(&candidate));
            match self.judge(&next)? {
                Ok((gain, warrant)) => {
                    self.keep(candidate, next, gain, warrant);
                    return Ok(true);
                }
                Err(reason) => {
                    let dropped =
                        reason.map(|reason| Dropped { title: candidate.title, origin, reason });
                    objection = objection.or(dropped.filter(|_| !self.runner.is_over()));
                }
            }
        }
        self.tried.extend(promising.iter().map(|it| self.key(&it.0)).collect_vec());
        self.tuning.dropped.extend(objection);
        Ok(false)
    }

    fn is_promising(&self, candidate: &Candidate, next: &Version) -> bool {
        let origin = self.origin(candidate.statements[0]);
        let is_ours = self.tuning.steps.iter().any(|step| step.origins.contains(&origin));
        let is_large = next.forecast.effort() < self.current.forecast.effort() * (1.0 - AGAIN);
        (is_large || !is_ours) && self.current.may_gain(next, &candidate.statements)
    }

    fn keep(&mut self, candidate: Candidate, next: Version, gain: Gain, warrant: Warrant) {
        let Candidate { rewrite, title, statements, edits } = candidate;
        let origins = statements.iter().map(|&at| self.origin(at)).collect_vec();
        self.scope.iter_mut().for_each(|scope| scope.extend(&origins));
        let after = next.snapshot.clone();
        self.tuning.steps.push(Step { rewrite, title, origins, gain, warrant, after });
        self.history.push(edits);
        self.current = next;
        if !self.is_in_doubt() {
            self.runner = self.whole;
        } else if self.history.len() == 1 {
            self.runner = self.whole.at_most(self.whole.remaining() / 2);
        }
    }
}

/// The first of those whose effort is about the least.
fn take_best(promising: &mut Vec<(Candidate, Version)>) -> Option<(Candidate, Version)> {
    let least = promising.iter().map(|it| it.1.forecast.effort()).reduce(f64::min)?;
    let index = promising.iter().position(|it| it.1.forecast.effort() <= least * ALIKE)?;
    Some(promising.remove(index))
}
