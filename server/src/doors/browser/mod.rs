//! The doors of a worker in a browser. editors/web/runtime is what lies behind them.
//!
//! There is one thread. Short work runs on it as tasks, in turns between the page's messages. Work
//! that waits runs as a fiber: it has a stack of its own, which the browser suspends.

pub mod clock;
pub mod files;
mod host;
pub mod process;
pub mod streams;
mod tasks;
pub mod threads;
