//! The ways out of the server: files, child processes, threads, the clock and the client's streams.
//!
//! Each door has a native side and one for the browser, with the same items. Nothing above this
//! module knows which it runs on.

#[cfg_attr(target_os = "wasi", path = "browser/mod.rs")]
#[cfg_attr(not(target_os = "wasi"), path = "native/mod.rs")]
mod side;

pub mod files;
pub mod process;
pub mod streams;
pub mod threads;

pub use side::clock;

/// The stack that a thread needs for recursion up to the limits of `syntax`.
pub const STACK_BYTES: usize = if cfg!(debug_assertions) { 64 << 20 } else { 16 << 20 };
