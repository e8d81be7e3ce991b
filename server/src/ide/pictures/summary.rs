//! What holds in all answer sets, and what in some.

use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::ide::solve::{Run, grouped};
use crate::locks::locked;

/// For both runs of clingo together.
const TIME_LIMIT: Duration = Duration::from_secs(15);

#[derive(Debug)]
pub struct Summary {
    pub title: String,
    pub always: Vec<String>,
    pub sometimes: Vec<String>,
    pub caveat: Option<String>,
}

/// The summary of one run, which is drawn again whenever the user changes a view.
#[derive(Default)]
pub struct Memory(Mutex<Option<(Key, Arc<Summary>)>>);

/// A run, and how many answer sets it had found.
type Key = (u64, usize);

impl Memory {
    pub fn summary(&self, run: &Run, goes_on: &dyn Fn() -> bool) -> Arc<Summary> {
        let key = (run.id(), run.count());
        if let Some((_, known)) = locked(&self.0).as_ref().filter(|known| known.0 == key) {
            return Arc::clone(known);
        }
        let summary = Arc::new(Summary::of(run, goes_on));
        *locked(&self.0) = Some((key, Arc::clone(&summary)));
        summary
    }
}

pub fn is_possible(run: &Run) -> bool {
    run.consequences().is_none() && (run.count() > 1 || !has_all(run))
}

fn has_cost(run: &Run) -> bool {
    run.answer(Some(0)).is_some_and(|answer| !answer.costs.is_empty())
}

/// A search for the optimum ends without the other answer sets of that cost.
fn has_all(run: &Run) -> bool {
    run.is_exhausted() && !has_cost(run) && !run.skips_answers()
}

impl Summary {
    /// Unless the run has all answer sets, clingo is asked for their consequences.
    fn of(run: &Run, goes_on: &dyn Fn() -> bool) -> Self {
        let count = grouped(run.count());
        if has_all(run) {
            return Self::of_found(run, format!("All {count} answer sets"), None);
        }
        Self::of_consequences(run, goes_on).unwrap_or_else(|| {
            let caveat = "clingo has not gone through the other answer sets, and they may differ.";
            Self::of_found(run, format!("The answer sets found so far ({count})"), Some(caveat))
        })
    }

    fn of_found(run: &Run, title: String, caveat: Option<&str>) -> Self {
        let answers = run.answers();
        let mut counts = FxHashMap::<&str, usize>::default();
        for atom in answers.iter().flat_map(|answer| answer.atoms().unique()) {
            *counts.entry(atom).or_default() += 1;
        }
        let those = |in_all: bool| {
            let atoms = counts.iter().filter(|(_, count)| (**count == answers.len()) == in_all);
            atoms.map(|(atom, _)| (*atom).to_owned()).collect()
        };
        let (always, sometimes) = (those(true), those(false));
        Self { title, always, sometimes, caveat: caveat.map(str::to_owned) }
    }

    fn of_consequences(run: &Run, goes_on: &dyn Fn() -> bool) -> Option<Self> {
        let deadline = Instant::now() + TIME_LIMIT;
        let consequences = |mode| {
            let other = run.for_consequences(mode)?;
            other.solve(&mut || goes_on() && Instant::now() < deadline);
            // A script may solve several times, and then there is no one set of answer sets.
            let answer = other.answers().into_iter().exactly_one().ok()?;
            other.is_exhausted().then(|| answer.atoms().unique().map(str::to_owned).collect_vec())
        };
        let always = consequences("cautious")?;
        let mut sometimes = consequences("brave")?;
        let certain: FxHashSet<_> = always.iter().collect();
        sometimes.retain(|atom| !certain.contains(atom));
        let title = if run.seeks_optimum() { "All optimal answer sets" } else { "All answer sets" };
        Some(Self { title: title.to_owned(), always, sometimes, caveat: None })
    }
}
