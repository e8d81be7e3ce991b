//! The search that is running, and what the last one found.

use std::sync::{Arc, Mutex};

use super::diff::changed_files;
use crate::cancel::Cancel;
use crate::locks::locked;
use crate::tune::Tuning;
use crate::workspace::Snapshot;

#[derive(Default)]
pub struct Memory {
    running: Mutex<Cancel>,
    /// With its number, which grows.
    last: Mutex<Option<(u64, Arc<Tuning>)>>,
}

impl Memory {
    /// Stops the search that is running. The result stops the next one.
    pub fn start(&self) -> Cancel {
        let next = Cancel::default();
        std::mem::replace(&mut *locked(&self.running), next.clone()).cancel();
        next
    }

    pub fn stop(&self) {
        locked(&self.running).cancel();
    }

    /// Returns its number.
    pub fn keep(&self, tuning: Arc<Tuning>) -> u64 {
        let mut last = locked(&self.last);
        let number = last.as_ref().map_or(1, |it| it.0 + 1);
        *last = Some((number, tuning));
        number
    }

    /// The last result, if it is about this program with these texts and constants.
    pub fn about(&self, snapshot: &Snapshot) -> Option<(u64, Arc<Tuning>)> {
        let (number, tuning) = locked(&self.last).clone()?;
        let keys =
            |it: &Snapshot| Vec::from_iter(it.layout.files.iter().map(|file| file.key.clone()));
        let is_same = keys(&tuning.original) == keys(snapshot)
            && tuning.original.setting.constants == snapshot.setting.constants
            && changed_files(&tuning.original, snapshot).is_empty();
        is_same.then_some((number, tuning))
    }
}
