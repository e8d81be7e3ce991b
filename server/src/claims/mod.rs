//! The assumptions and claims in the comments of a program.
