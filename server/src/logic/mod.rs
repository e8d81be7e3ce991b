//! First-order formulas over precomputed terms: what they are, how they are simplified, and how
//! they are written. docs/notation.md describes the language.

pub mod evaluate;
mod formula;
mod naming;
mod print;
pub mod read;
mod rewrite;
mod simplify;
mod sorts;
mod term;
#[cfg(test)]
mod tests;
mod variables;

pub use formula::{Formula, Quantifier, Sentence};
pub use print::{Mark, Notation, Part, Phrase, Piece, Style, Wording, english};
pub use simplify::{Level, simplify, simplify_about};
pub use term::{Element, Term};
pub use variables::{Sort, Var, Variables};
