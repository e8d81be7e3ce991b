//! The server's own threads.

use std::thread::{self, JoinHandle};

use crate::syntax::limits::STACK_BYTES;

/// Starts a thread that can walk the deepest terms.
pub fn spawn(name: &str, work: impl FnOnce() + Send + 'static) -> JoinHandle<()> {
    let builder = thread::Builder::new().name(name.into()).stack_size(STACK_BYTES);
    builder.spawn(work).expect("the server cannot work without its threads")
}
