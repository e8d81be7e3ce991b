//! Assumptions and claims in an editor.

pub mod names;
pub mod showing;
mod verdicts;
mod versions;
mod writing;

use std::time::Duration;

pub use verdicts::{Claim, Standing, Verdicts};
pub use versions::{Committed, Version};
pub use writing::claim_this;

use crate::claims;
use crate::logic::Level;
use crate::program::Location;
use crate::workspace::Snapshot;

/// For one claim or comparison. It is longer than on the command line, since nobody waits for a
/// check, and an editor's own solvers take a second to start.
pub const TIME_LIMIT: Duration = Duration::from_secs(30);

/// The faults in `%@` comments.
pub fn diagnostics(snapshot: &Snapshot) -> Vec<(Location, String)> {
    let all = snapshot.complete(Level::Raw, claims::read).into_iter();
    let faults = all.filter_map(|it| it.sentence.err());
    faults
        .chain(claims::reads::faults(&snapshot.program))
        .map(|fault| (fault.location, fault.message))
        .chain(super::pictures::comments::faults(&snapshot.program))
        .collect()
}
