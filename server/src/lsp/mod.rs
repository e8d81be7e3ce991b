//! Speaks the Language Server Protocol. No other module sees its types.
//!
//! `transport` hands messages to `backend` in order. That queues edits and queries on the `engine`,
//! which owns the workspace. Queries then run on snapshots, beside the `publisher` of diagnostics.

mod abilities;
mod answers;
mod backend;
mod capabilities;
mod documents;
mod engine;
mod framing;
mod markdown;
mod positions;
mod progress;
mod publisher;
mod request;
mod requests;
mod session;
mod settings;
#[cfg(test)]
mod tests;
mod threads;
mod transport;

use std::io;
use std::process::ExitCode;

/// Serves standard input and output until the client says `exit` or leaves.
pub fn serve() -> ExitCode {
    match transport::run(requests::service().finish(), io::stdin().lock(), io::stdout()) {
        Ok(was_shut_down) => ExitCode::from(u8::from(!was_shut_down)),
        Err(error) => {
            eprintln!("gringo-ls: cannot start the server: {error}");
            ExitCode::from(2)
        }
    }
}
