//! Lets Ctrl-C stop a solver, so that the command can still print what was found.

use std::ffi::c_int;
use std::sync::LazyLock;

use crate::cancel::Cancel;

static INTERRUPTED: LazyLock<Cancel> = LazyLock::new(Cancel::default);

/// Standard C, with the same number on Windows.
const SIGINT: c_int = 2;

unsafe extern "C" {
    /// No handler stands for the default action.
    fn signal(number: c_int, handler: Option<extern "C" fn(c_int)>) -> usize;
}

/// The first Ctrl-C from now on cancels the result. A second one ends the process.
pub fn on_interrupt() -> Cancel {
    let interrupted = INTERRUPTED.clone();
    // SAFETY: the handler only stores to an atomic that exists by now, and calls `signal`.
    unsafe { signal(SIGINT, Some(handle)) };
    interrupted
}

extern "C" fn handle(_: c_int) {
    INTERRUPTED.cancel();
    // SAFETY: a handler may call it.
    unsafe { signal(SIGINT, None) };
}
