//! What the solvers have found, for the features that only show it.

use crate::syntax::ast::Predicate;

pub trait Results {
    /// The name of the current answer set, such as "answer set 2", and its atoms of a predicate.
    fn atoms(&self, predicate: Predicate) -> Option<(String, Vec<String>)>;

    /// How many atoms of a predicate the last profile has counted, such as "900 possible atoms".
    fn extent(&self, _: Predicate) -> Option<String> {
        None
    }
}

#[cfg(any(test, fuzzing))]
pub struct Unsolved;

#[cfg(any(test, fuzzing))]
impl Results for Unsolved {
    fn atoms(&self, _: Predicate) -> Option<(String, Vec<String>)> {
        None
    }
}
