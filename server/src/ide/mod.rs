//! What an editor shows, as plain data about a snapshot. Each feature has one module.

pub mod about;
pub mod calls;
pub mod claims;
pub mod conditions;
pub mod diagnostics;
pub mod explain;
pub mod fixes;
pub mod focus;
pub mod folding;
pub mod formatting;
pub mod formula;
pub mod graph;
pub mod hover;
pub mod instances;
pub mod lens;
pub mod navigation;
pub mod pictures;
pub mod profile;
pub mod rename;
pub mod signature;
pub mod solve;
pub mod specification;
pub mod suggest;
pub mod support;
pub mod symbols;
#[cfg(test)]
mod tests;
pub mod tokens;
pub mod tune;

pub use crate::cancel::Cancel;
use crate::logic::{Level, Notation};
use crate::program::{FileId, Location};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Settings {
    pub level: Level,
    pub notation: Notation,
    pub lenses: bool,
    /// Whether claims are checked unasked, on opening and saving.
    pub check_claims: bool,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            level: Level::Readable,
            notation: Notation::default(),
            lenses: true,
            check_claims: true,
        }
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
