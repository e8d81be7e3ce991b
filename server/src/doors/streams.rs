//! Standard input, on which a client sends its messages.

use std::io::BufRead;
use std::ops::ControlFlow;
use std::process::ExitCode;

pub use super::side::streams::listen;

/// Natively it is called in a loop. The browser calls it once for each message that has arrived.
pub trait Listener: 'static {
    /// Takes one message.
    fn read(&mut self, input: &mut impl BufRead) -> ControlFlow<()>;

    /// Follows the break.
    fn finish(self) -> ExitCode;
}
