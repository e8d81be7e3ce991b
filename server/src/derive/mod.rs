//! Turns a program, changes to it and a deadline into a derived program, and what clingo says of it.
//!
//! A [`Subject`] is the user's program with its instance. It hands out each statement as a [`Text`]
//! to rewrite, once for each step. Generated rules take their names from [`Helpers`], and a
//! [`Runner`] runs the result. Nothing here knows why it is asked.

mod constants;
mod costs;
mod dependencies;
mod helpers;
mod horizon;
mod inputs;
mod pin;
mod runner;
mod subject;
mod text;
pub mod worlds;

pub use costs::{COST, Costs};
pub use dependencies::Dependencies;
pub use helpers::{Helpers, applied, schema};
pub use inputs::{AMONG, Choices};
pub use pin::{Answer, SHOWN};
pub use runner::{Runner, atoms};
pub use subject::{Steps, Subject};
pub use text::Text;
pub use worlds::World;
