//! Keeps the counts of the last profile for hovers, until the program is edited.

use std::sync::{Arc, Mutex};

use super::extent;
use crate::locks::locked;
use crate::profile::Extent;
use crate::syntax::ast::Predicate;
use crate::workspace::{Basis, Snapshot};

#[derive(Default)]
pub struct Profiled(Mutex<Option<(Arc<Snapshot>, Vec<Extent>)>>);

impl Profiled {
    pub fn keep(&self, snapshot: &Arc<Snapshot>, predicates: Vec<Extent>) {
        *locked(&self.0) = Some((Arc::clone(snapshot), predicates));
    }

    /// "900 possible atoms", if the profile is about this version of the program.
    pub fn extent(&self, snapshot: &Snapshot, predicate: Predicate) -> Option<String> {
        let last = locked(&self.0);
        let (_, predicates) = last.as_ref().filter(|it| Basis::is_shared(&it.0, snapshot))?;
        predicates.iter().find(|it| it.predicate == predicate).map(extent)
    }
}
