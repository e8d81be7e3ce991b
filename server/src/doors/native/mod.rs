//! The doors of an operating system.

pub mod clock;
#[cfg_attr(unix, path = "unix.rs")]
#[cfg_attr(windows, path = "windows.rs")]
mod family;
pub mod files;
mod interrupt;
pub mod process;
pub mod streams;
pub mod threads;
