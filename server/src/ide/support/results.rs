//! What the solvers have found, for the features that only show it.

use crate::syntax::ast::Predicate;

pub trait Results {
    /// The name of the current answer set, such as "answer set 2", and its atoms of a predicate.
    fn atoms(&self, predicate: Predicate) -> Option<(String, Vec<String>)>;
}
