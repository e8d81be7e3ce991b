//! Picks the answer sets from the models that clingo prints on its way to them.

use std::sync::Arc;
use std::time::Instant;

use super::answer::Answer;
use super::assignment::Reading;
use crate::solvers::{Model, Progress};

/// Without costs, `Best` and `Optimal` keep all.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Keep {
    All,
    /// Each model improves on the one before.
    #[default]
    Best,
    /// Models improve until none can. Then all of that cost follow, the last one among them.
    Optimal,
    /// Each model is a better estimate of the consequences.
    Last,
}

#[derive(Debug, Default)]
pub struct Found {
    pub keep: Keep,
    pub reading: Reading,
    pub progress: Progress,
    /// Whether clingo was asked to let the start of its search be known, and when it did.
    pub tells_search: bool,
    pub search_start: Option<Instant>,
    pub answers: Vec<Arc<Answer>>,
    /// The lowest among the answer sets of the last call.
    pub cost: Vec<i64>,
    /// Whether the answer sets of the last call are known to be optimal.
    pub is_optimal: bool,
}

impl Found {
    pub fn advance(&mut self, progress: Progress) {
        if progress.has_searched || !self.answers.is_empty() {
            self.search_start.get_or_insert_with(Instant::now);
        }
        self.progress = progress;
    }

    pub fn add(&mut self, mut model: Model) {
        let mut assignment = self.reading.take(&mut model);
        // The values that come with consequences are those of the last answer set alone.
        assignment.retain(|_| self.keep != Keep::Last);
        let has_costs = !model.costs.is_empty();
        let previous = self.answers.last().filter(|last| last.call == model.call);
        self.is_optimal &= previous.is_some();
        let replaces = previous.is_some_and(|previous| match self.keep {
            Keep::All => false,
            Keep::Best => has_costs && model.costs != previous.costs,
            Keep::Optimal => has_costs && !self.is_optimal,
            Keep::Last => true,
        });
        let is_repeated = previous.is_some_and(|previous| previous.costs == model.costs);
        self.is_optimal |= self.keep == Keep::Optimal && has_costs && is_repeated;
        if previous.is_none() || model.costs < self.cost {
            self.cost.clone_from(&model.costs);
        }
        if replaces {
            self.answers.pop();
        }
        self.answers.push(Arc::new(Answer::from(model).with_assignment(&assignment)));
    }
}
