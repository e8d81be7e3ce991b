//! Other programs. In the browser there are only the solvers, each run in a worker of its own.

use std::path::PathBuf;

pub use super::side::process::{Child, git, is_executable, on_interrupt, system};

/// What decides where programs are. Tests set it to what other platforms have.
#[derive(Clone, Debug, Default)]
pub struct System {
    pub is_windows: bool,
    /// The folder of our own executable.
    pub beside: Option<PathBuf>,
    pub path: Vec<PathBuf>,
    /// What is named like a Python, and only opens a dialog that offers to install one.
    pub stub: Option<PathBuf>,
}

/// A program with its first arguments.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Command {
    pub program: PathBuf,
    pub arguments: Vec<String>,
}

/// What came of waiting for a child's output.
pub enum Heard {
    Output(Vec<u8>),
    Errors(Vec<u8>),
    Nothing,
    /// No more will come.
    Closed,
}

#[derive(Clone, Debug)]
pub struct Status {
    /// `None` if it was killed.
    pub code: Option<i32>,
    pub text: String,
}

impl From<PathBuf> for Command {
    fn from(program: PathBuf) -> Self {
        Self { program, arguments: Vec::new() }
    }
}
