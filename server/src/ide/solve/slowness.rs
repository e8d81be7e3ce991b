//! Says where the time went in a run that was stopped.

use std::time::{Duration, Instant};

use crate::cancel::Cancel;
use crate::derive::Runner;
use crate::ide::profile::{culprit, sizes};
use crate::profile::forecast;
use crate::solvers::{Outcome, Solvers, Stop};
use crate::workspace::Snapshot;

/// The run is over, and its user waits.
const PATIENCE: Duration = Duration::from_secs(3);
/// A search that is stopped by hand sooner than this was not slow.
const SLOW: Duration = Duration::from_secs(1);

#[derive(Default)]
pub struct Slowness {
    pub notes: Vec<String>,
    /// Whether a profile would tell more.
    pub is_in_grounding: bool,
}

impl Slowness {
    pub fn of(
        snapshot: &Snapshot,
        outcome: &Outcome,
        search_start: Option<Instant>,
        is_optimal: bool,
    ) -> Self {
        let Some(stop) = outcome.stopped.filter(|_| outcome.calls <= 1) else {
            return Self::default();
        };
        let searched = outcome.search_time.or(search_start.map(|start| start.elapsed()));
        let was_slow = stop != Stop::Cancelled || outcome.time >= SLOW;
        let is_in_grounding =
            outcome.was_grounding || was_slow && searched.is_some_and(|it| it < outcome.time / 2);
        // Whoever lists a million answer sets does not wait for the search.
        let is_optimizing = !outcome.costs.is_empty() && !is_optimal;
        let is_in_search = was_slow && searched.is_some() && (outcome.count == 0 || is_optimizing);
        if !is_in_grounding && !is_in_search {
            return Self::default();
        }
        let (solvers, cancel) = (Solvers::default(), Cancel::default());
        let profile = forecast(snapshot, Runner::new(&solvers, Some(PATIENCE), false, &cancel));
        let notes = match (outcome.was_grounding, is_in_grounding) {
            (true, _) => culprit(snapshot, &profile),
            (_, true) => {
                [vec!["Most of the time went to grounding.".into()], culprit(snapshot, &profile)]
                    .concat()
            }
            _ => {
                let sizes = sizes(&profile)
                    .map(|it| format!(" The ground program has {it}."))
                    .unwrap_or_default();
                vec![
                    format!("The time went to the search, and not to grounding.{sizes}"),
                    cures(is_optimizing),
                ]
            }
        };
        Self { notes, is_in_grounding }
    }
}

fn cures(is_optimizing: bool) -> String {
    let own = match is_optimizing {
        true => "`--opt-strategy=usc`, which may prove an optimum sooner",
        false => "a constraint that states a count or a bound which the rules only imply",
    };
    format!(
        "What could help: a constraint that keeps one of several symmetric solutions; {own}; a \
         `#heuristic` with `--heuristic=Domain`; or several strategies at once, with `--parallel-mode=4`."
    )
}
