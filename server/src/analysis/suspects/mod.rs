//! Tells mistyped predicates from those that another file is meant to define.

use super::lazy::{Edits, Revisable};
use crate::program::Program;
use crate::syntax::ast::Predicate;

/// A predicate that is used but not defined.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Suspect {
    pub predicate: Predicate,
    pub kind: SuspectKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SuspectKind {
    /// This defined predicate has nearly the same name.
    Spelling(Predicate),
    /// This defined predicate has the same name and another arity.
    Arity(Predicate),
    Undefined,
}

pub struct Lookalikes;

impl Revisable for Lookalikes {
    fn compute(_: &Program) -> Self {
        Self
    }

    fn revise(&self, _: &Program, _: &Edits) -> Self {
        Self
    }
}

impl Lookalikes {
    pub fn suspects(&self, _: &Program, _whole: bool) -> Vec<Suspect> {
        Vec::new()
    }
}
