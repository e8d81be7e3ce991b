//! What outlives a request: the solvers, and what they found.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, Weak};

use crate::ide::about::Stamps;
use crate::ide::claims::Verdicts;
use crate::ide::diagnostics::Diagnostic;
use crate::ide::profile::Profiled;
use crate::ide::solve::Solved;
use crate::ide::tune;
use crate::ide::{lens, pictures};
use crate::locks::locked;
use crate::solvers::Commands;
use crate::workspace::Snapshot;

#[derive(Default)]
pub struct Session {
    pub solved: Solved,
    pub profiled: Profiled,
    pub lenses: lens::Memory,
    pub summaries: pictures::Memory,
    pub verdicts: Verdicts,
    pub stamps: Stamps,
    pub tunings: tune::Memory,
    commands: Mutex<Commands>,
    marks: Mutex<(Weak<Snapshot>, Vec<Diagnostic>)>,
    revision: AtomicU64,
    wake: Option<Box<dyn Fn() + Send + Sync>>,
}

impl Session {
    /// `wake` asks for a new round of diagnostics.
    pub fn new(wake: impl Fn() + Send + Sync + 'static) -> Self {
        Self { wake: Some(Box::new(wake)), ..Self::default() }
    }

    /// The solvers that the settings name.
    pub fn commands(&self) -> Commands {
        locked(&self.commands).clone()
    }

    pub fn set_commands(&self, commands: Commands) {
        if std::mem::replace(&mut *locked(&self.commands), commands.clone()) != commands {
            self.verdicts.forget();
        }
    }

    /// Shows diagnostics in place of the earlier marks, until the program is edited.
    pub fn mark(&self, snapshot: &Arc<Snapshot>, marks: Vec<Diagnostic>) {
        *locked(&self.marks) = (Arc::downgrade(snapshot), marks);
        self.announce();
    }

    pub fn marks(&self, snapshot: &Arc<Snapshot>) -> Vec<Diagnostic> {
        let (marked, marks) = &*locked(&self.marks);
        if marked.as_ptr() == Arc::as_ptr(snapshot) { marks.clone() } else { Vec::new() }
    }

    /// Makes clients draw again, although no program has changed.
    pub fn announce(&self) {
        self.revision.fetch_add(1, Ordering::SeqCst);
        self.wake.iter().for_each(|wake| wake());
    }

    /// It grows with each announcement.
    pub fn revision(&self) -> u64 {
        self.revision.load(Ordering::SeqCst)
    }
}
