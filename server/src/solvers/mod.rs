//! Runs clingo and z3 as child processes, and reads their answers.

use serde::Deserialize;

/// The solvers that a client names, each as a program and its first arguments.
#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(default)]
pub struct Commands {
    /// The user's choice, which wins over any search.
    pub clingo: Option<Vec<String>>,
    pub z3: Option<Vec<String>>,
    /// What runs if the search finds nothing recent enough.
    pub bundled: Bundled,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(default)]
pub struct Bundled {
    pub clingo: Option<Vec<String>>,
    pub z3: Option<Vec<String>>,
}
