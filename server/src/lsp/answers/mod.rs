//! Calls the features of `ide`, and puts their results into the types of the protocol.

pub mod custom;
pub mod diagnostics;
pub mod editing;
pub mod lists;
pub mod navigation;
pub mod reading;
