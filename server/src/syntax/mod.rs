//! Turns text and edits into typed statements with spans and syntax errors.
//!
//! A small lexer cuts the text at its periods, and tree-sitter parses each piece alone. So a
//! broken statement costs only itself, an edit reparses only the pieces that it touched, and no
//! tree outlives its lowering.

pub mod ast;
mod boundary;
pub mod decode;
mod explain;
mod file;
pub mod lexer;
mod likeness;
pub mod limits;
mod lower;
mod occurrence;
mod operators;
mod parse;
mod pieces;
mod pools;
mod recover;
mod sketch;
mod span;
#[cfg(test)]
mod tests;
pub mod theory;
mod walk;

pub use explain::{percent_for_remainder, quoted_up_to};
pub use file::{Change, Placed, SourceFile, StatementId};
pub use occurrence::{Derivation, Occurrence, Role};
pub use pools::{unpool, variant_count};
pub use recover::parse_term;
pub use sketch::sketch;
pub use span::Span;
pub use walk::{LocalScope, Region, plain_literals, variable_names};

/// An interned name or string.
pub type Name = ustr::Ustr;
