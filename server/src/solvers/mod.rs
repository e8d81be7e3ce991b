//! Turns a problem as text into clingo's or z3's answer, from a child process that can be killed.
//!
//! A problem goes to standard input, so no solver is ever handed the name of a file.

mod clingo;
mod failure;
mod find;
#[cfg(any(test, fuzzing))]
pub mod fuzz;
mod process;
mod stage;
#[cfg(test)]
mod tests;
mod z3;

use std::path::PathBuf;

use serde::Deserialize;

use crate::doors::process::{System, system};

pub use clingo::{
    Dialect, Event, Job, Model, ONLY_GROUND, Outcome, Possible, Progress, TELL_SEARCH, Verdict,
    theory_atoms,
};
pub use failure::Failure;
pub use process::{Limits, Stop};
pub use stage::{Message, MessageKind, Staged, has_script};

/// The commands that a client gives, each a program with its first arguments. Empty means none.
#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(default)]
pub struct Commands {
    /// The user's choice, which nothing replaces.
    pub clingo: Option<Vec<String>>,
    pub z3: Option<Vec<String>>,
    pub bundled: Bundled,
}

/// What the client brings, for a machine without solvers.
#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(default)]
pub struct Bundled {
    pub clingo: Option<Vec<String>>,
    pub z3: Option<Vec<String>>,
}

/// Runs the solvers of this machine.
#[derive(Clone, Debug)]
pub struct Solvers {
    commands: Commands,
    system: System,
    dialect: Option<Dialect>,
}

impl Solvers {
    pub fn new(commands: Commands) -> Self {
        Self { commands, system: system(), dialect: None }
    }

    /// With the system of a dialect in the place of clingo.
    pub fn speaking(self, dialect: Option<Dialect>) -> Self {
        Self { dialect, ..self }
    }

    /// Where a solver runs unless the program's folder is trusted. Wrappers and version managers
    /// read files in the working directory to decide what to start.
    fn neutral_directory(&self) -> Option<PathBuf> {
        self.system.beside.clone()
    }
}

impl Default for Solvers {
    fn default() -> Self {
        Self::new(Commands::default())
    }
}
