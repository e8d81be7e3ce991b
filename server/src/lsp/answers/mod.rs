//! Calls the features of `ide`, and puts their results into the types of the protocol.

pub mod about;
pub mod actions;
pub mod claims;
pub mod commands;
pub mod diagnostics;
pub mod editing;
pub mod formatting;
pub mod lists;
pub mod navigation;
pub mod reading;
pub mod rename;
pub mod trees;
pub mod tuning;
