//! What an editor shows, as plain data about a snapshot. Each feature has one module.

pub mod calls;
pub mod conditions;
pub mod diagnostics;
pub mod fixes;
pub mod folding;
pub mod formula;
pub mod graph;
pub mod hover;
pub mod lens;
pub mod navigation;
pub mod rename;
pub mod signature;
pub mod specification;
pub mod suggest;
pub mod support;
pub mod symbols;
#[cfg(test)]
mod tests;
pub mod tokens;

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::logic::{Level, Notation};
use crate::program::{FileId, Location};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Settings {
    pub level: Level,
    pub notation: Notation,
    pub lenses: bool,
}

impl Default for Settings {
    fn default() -> Self {
        Self { level: Level::default(), notation: Notation::default(), lenses: true }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Cursor {
    pub file: FileId,
    pub offset: u32,
}

/// Replaces the text at a location.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    pub location: Location,
    pub text: String,
}

/// Tells a feature that reads a whole file to stop early. Its result is then to be thrown away.
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<AtomicBool>);

impl Cancel {
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }

    /// Ends the items early once it is cancelled.
    pub fn guard<I: Iterator>(&self, items: I) -> impl Iterator<Item = I::Item> {
        items.take_while(|_| !self.is_cancelled())
    }
}
