//! Reads standard input until the listener has had enough.

use std::process::ExitCode;

use crate::doors::streams::Listener;

pub fn listen(mut listener: impl Listener) -> ExitCode {
    let mut input = std::io::stdin().lock();
    while listener.read(&mut input).is_continue() {}
    listener.finish()
}
