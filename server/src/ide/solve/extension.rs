//! The files and constants among a user's arguments for clingo are part of the program.

use std::sync::Arc;

use super::arguments::{Arguments, Request};
use crate::solvers::Commands;
use crate::workspace::Snapshot;

impl Arguments {
    pub fn extend(&self, origin: &Arc<Snapshot>) -> Arc<Snapshot> {
        let directory = origin.solving_directory().unwrap_or("".as_ref());
        let files: Vec<_> = self.files.iter().map(|file| directory.join(file)).collect();
        match files.is_empty() && self.constants.is_empty() {
            true => Arc::clone(origin),
            false => Arc::new(origin.extended(&files, &self.constants)),
        }
    }
}

/// The program that Solve would solve, and the commands without the words that made it so.
pub fn with_arguments(
    origin: &Arc<Snapshot>,
    arguments: Vec<String>,
    commands: Commands,
) -> Result<(Arc<Snapshot>, Commands), String> {
    let mut request = Request { arguments, commands, ..Request::default() };
    Ok((Arguments::of(&mut request)?.extend(origin), request.commands))
}
