//! A language server that shows what an answer set program means. docs/architecture.md is the map.
//!
//! The product is the binary. The library offers nothing but its entry point.

mod analysis;
mod cancel;
mod claims;
mod cli;
mod completion;
mod derive;
mod doors;
mod explain;
mod format;
#[cfg(any(test, fuzzing))]
pub mod fuzz;
mod ide;
mod locks;
mod logic;
mod lsp;
mod profile;
mod program;
mod prove;
mod solvers;
mod syntax;
mod tune;
mod views;
mod words;
mod workspace;

use std::process::ExitCode;

/// Runs `gringo-ls` with the arguments of this process.
pub fn run() -> ExitCode {
    doors::threads::main(cli::run)
}
