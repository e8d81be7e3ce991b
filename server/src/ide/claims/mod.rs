//! Assumptions and claims in an editor.

use crate::program::Location;
use crate::workspace::Snapshot;

/// The faults in assumptions and claims.
pub fn diagnostics(_snapshot: &Snapshot) -> Vec<(Location, String)> {
    Vec::new()
}
