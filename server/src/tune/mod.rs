//! Turns a profile into edits, each with its warrant and its gain. docs/tuning.md is the manual.
//!
//! A `rewrite` works on `rules`, and checks its side conditions against the `knowledge` of a program.
//! That gives `candidates`. The `search` takes the costliest statement first, and keeps a candidate
//! if `measure` finds that it helps and `warrant` finds nothing against it.

mod candidates;
mod change;
mod domains;
mod edits;
mod knowledge;
mod measure;
mod rewrite;
mod rules;
mod search;
mod warrant;
mod writer;

use std::sync::Arc;
use std::time::Duration;

pub use candidates::{candidates, has_candidate, obstacle};
pub use edits::texts;
pub use measure::{Gain, Grounding, Size};
pub use search::tune;
pub use warrant::Warrant;

use crate::program::Location;
use crate::workspace::Snapshot;

/// For the whole search, unless the user sets another.
pub const TIME_LIMIT: Duration = Duration::from_secs(30);

pub struct Tuning {
    pub original: Arc<Snapshot>,
    /// Each applies to the program after those before it.
    pub steps: Vec<Step>,
    /// What would have made grounding cheaper, and why it was left out.
    pub dropped: Vec<Dropped>,
    /// The statement that costs most in the original, with its part of the whole.
    pub costliest: Option<(Location, f64)>,
    /// False if a stop or the time limit came before all rewrites were tried.
    pub finished: bool,
    /// Why no proof was tried.
    pub lacking: Option<String>,
}

pub struct Step {
    /// The name of the rewrite.
    pub rewrite: &'static str,
    pub title: String,
    /// Where the statements start that it goes back to, in the original. It is about the first.
    pub origins: Vec<Location>,
    pub gain: Gain,
    pub warrant: Warrant,
    pub after: Snapshot,
}

pub struct Dropped {
    pub title: String,
    pub origin: Location,
    pub reason: Objection,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Objection {
    SolvesSlower,
    /// The original has a verdict, and the time ran out before this version had one.
    Untimed,
    /// clingo ended with an error.
    Fails,
    LosesClaim,
    /// clingo told the two versions apart, although the side conditions hold.
    Refuted,
}
