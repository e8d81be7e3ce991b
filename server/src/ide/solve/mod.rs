//! Solve: runs clingo for a user, keeps the answer sets, and words the outcome.

mod advice;
mod answer;
mod arguments;
mod assignment;
mod caveats;
mod extension;
mod found;
mod hidden;
mod page;
mod report;
mod run;
mod slowness;
#[cfg(test)]
mod tests;

use std::sync::{Arc, Mutex};

pub use arguments::Request;
pub use extension::with_arguments;
pub use report::{Offer, Report, grouped};
pub use run::Run;

use crate::cancel::Cancel;
use crate::locks::locked;
use crate::syntax::ast::Predicate;
use crate::workspace::Snapshot;

/// What the last Solve found. It lives as long as the server, and any thread may use it.
#[derive(Default)]
pub struct Solved(Mutex<(Ticket, Option<Arc<Run>>)>);

/// The number of a run, and what stops it.
#[derive(Clone, Default)]
pub struct Ticket {
    id: u64,
    stop: Cancel,
    follow_up: Cancel,
}

impl Solved {
    /// Stops the last run, and forgets it in favour of one that is yet to start.
    pub fn reserve(&self) -> Ticket {
        let (ticket, run) = &mut *locked(&self.0);
        ticket.stop.cancel();
        ticket.follow_up.cancel();
        (*ticket, *run) = (Ticket { id: ticket.id + 1, ..Ticket::default() }, None);
        ticket.clone()
    }

    pub fn keep(&self, run: &Arc<Run>) {
        let (ticket, last) = &mut *locked(&self.0);
        if ticket.id == run.id() {
            *last = Some(Arc::clone(run));
        }
    }

    /// The last run, for work that ends when other such work or another run begins.
    pub fn follow_up(&self, id: u64) -> Option<(Arc<Run>, Cancel)> {
        let (ticket, run) = &mut *locked(&self.0);
        let run = run.clone().filter(|run| run.id() == id)?;
        std::mem::take(&mut ticket.follow_up).cancel();
        Some((run, ticket.follow_up.clone()))
    }

    pub fn stop(&self) {
        locked(&self.0).0.stop.cancel();
    }

    /// The last run, unless another one is asked for.
    pub fn run(&self, id: Option<u64>) -> Option<Arc<Run>> {
        locked(&self.0).1.clone().filter(|run| id.is_none_or(|id| id == run.id()))
    }

    /// The name of the current answer set, and the atoms of a predicate in it. `None` if they are
    /// not known for this version of the program.
    pub fn atoms_of(
        &self,
        snapshot: &Snapshot,
        predicate: Predicate,
    ) -> Option<(String, Vec<String>)> {
        self.run(None).filter(|run| run.is_about(snapshot))?.atoms_of(predicate)
    }
}
