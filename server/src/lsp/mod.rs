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
mod transport;

use std::process::ExitCode;

use crate::doors::streams;

/// Serves standard input and output until the client says `exit` or leaves.
pub fn serve() -> ExitCode {
    streams::listen(transport::Connection::new(requests::service().finish(), std::io::stdout()))
}
