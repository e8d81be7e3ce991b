//! Definitions by cases, for a predicate that is many predicates in one.

use super::{Completer, Extent, Reading};
use crate::program::{Entry, StatementRef};
use crate::syntax::Span;

/// The definition of the atoms that fit one pattern.
#[derive(Clone, Debug)]
pub struct Case {
    /// Such as `holds(on(_, _), _)`.
    pub pattern: String,
    pub reading: Reading,
    /// The facts and rules whose head may fit the pattern, in order.
    pub statements: Vec<StatementRef>,
    /// How many cases of the predicate the pattern leaves out.
    pub others: usize,
}

/// Together they say what the whole definition does.
#[derive(Clone, Debug)]
pub struct Cases {
    pub cases: Vec<Case>,
    /// What holds of the atoms that fit no pattern, after the signature of the predicate.
    pub rest: Reading,
    /// Whether `rest` says that there are no such atoms.
    pub is_exhaustive: bool,
}

impl Completer<'_> {
    pub fn case_at(&self, _: &Entry, _: StatementRef, _: Span, _: Extent) -> Option<Case> {
        None
    }

    pub fn cases(&self, _: &Entry, _: Extent) -> Option<Cases> {
        None
    }
}
