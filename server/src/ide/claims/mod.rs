//! Assumptions and claims in an editor.

pub mod names;
pub mod showing;
mod verdicts;
mod versions;
mod writing;

pub use verdicts::{Claim, Standing, Verdicts};
pub use versions::Version;
pub use writing::claim_this;

use crate::claims;
use crate::logic::Level;
use crate::program::Location;
use crate::workspace::Snapshot;

/// The faults in assumptions and claims.
pub fn diagnostics(snapshot: &Snapshot) -> Vec<(Location, String)> {
    let all = snapshot.complete(Level::Raw, claims::read).into_iter();
    all.filter_map(|it| it.sentence.err()).map(|fault| (fault.location, fault.message)).collect()
}
