//! Reads formulas in the ASCII or the Unicode notation, or a mix of both.

mod closure;
mod formulas;
mod parser;
mod terms;
#[cfg(test)]
mod tests;
pub mod tokens;

use super::{Sentence, Term, Var};
use crate::syntax::ast::Predicate;
use crate::syntax::{Name, Span};
use parser::Parser;

/// Tells what a constant stands for: itself or a placeholder.
pub type Constants<'a> = &'a dyn Fn(Name) -> Term;

/// A formula as it is written: variables may be free, and any term may stand anywhere.
#[derive(Debug)]
pub struct Written {
    pub sentence: Sentence,
    pub free: Vec<Var>,
}

/// What a name in the text refers to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Named {
    Predicate(Predicate),
    Constant(Name),
    /// The number tells namesakes with different binders apart.
    Variable(Name, usize),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    pub span: Span,
    /// Plain text, with code in backticks.
    pub message: String,
}

/// Reads one formula, which a period may end. The names are those before the fault, if there is one.
pub fn read(text: &str, constants: Constants) -> (Result<Written, Fault>, Vec<(Span, Named)>) {
    let tokens = tokens::tokens(text);
    let pass = |free: &[Name]| Parser::new(text, &tokens, constants, free).whole();
    // A variable that is free anywhere is so in the tuples of aggregates before that place too.
    let first = pass(&[]);
    let Ok(Written { sentence, free }) = &first.0 else { return first };
    pass(&Vec::from_iter(free.iter().filter_map(|&var| sentence.variables.name(var))))
}
