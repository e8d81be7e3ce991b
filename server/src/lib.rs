//! A language server that shows what an answer set program means. docs/architecture.md is the map.
//!
//! The product is the binary. The library offers nothing but its entry point.

mod analysis;
mod cancel;
mod claims;
mod cli;
mod completion;
mod derive;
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

use syntax::limits::STACK_BYTES;

/// More would cost memory, and gain little.
const MAX_THREADS: usize = 8;

/// Runs `gringo-ls` with the arguments of this process.
pub fn run() -> ExitCode {
    let threads = std::thread::available_parallelism().map_or(1, usize::from).min(MAX_THREADS);
    // This fails only if there is a pool already.
    _ = rayon::ThreadPoolBuilder::new().num_threads(threads).stack_size(STACK_BYTES).build_global();
    let main = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(cli::run);
    match main.map(std::thread::JoinHandle::join) {
        Ok(Ok(status)) => status,
        Ok(Err(panic)) => std::panic::resume_unwind(panic),
        Err(error) => {
            eprintln!("gringo-ls: cannot start a thread: {error}");
            ExitCode::from(2)
        }
    }
}
