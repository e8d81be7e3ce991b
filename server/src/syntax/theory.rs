//! What a `#theory` defines, and what of a theory atom must agree with it.

use std::fmt;

use super::{Name, Span, lower, parse};

#[derive(Debug)]
pub struct Theory {
    pub name: Name,
    pub span: Span,
    pub terms: Vec<TermDefinition>,
    pub atoms: Vec<AtomDefinition>,
}

#[derive(Debug)]
pub struct TermDefinition {
    pub name: Name,
    pub span: Span,
    pub operators: Vec<Operator>,
}

#[derive(Debug)]
pub struct AtomDefinition {
    pub name: Name,
    pub span: Span,
    pub arity: usize,
    /// The name of the terms in its elements.
    pub elements: Name,
    /// The operators that open a guard, and the name of the terms after them.
    pub guard: Option<(Vec<Name>, Name)>,
    pub place: Place,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    Head,
    Body,
    Any,
    Directive,
}

#[derive(Clone, Copy, Debug)]
pub struct Operator {
    pub name: Name,
    pub span: Span,
    pub is_unary: bool,
}

#[derive(Clone, Debug)]
pub struct Form {
    pub name: Name,
    pub span: Span,
    /// One for each alternative of a pool.
    pub arities: Vec<usize>,
    /// Those in the elements.
    pub operators: Vec<Operator>,
    /// The operator that opens the guard, then those in its term.
    pub guard: Vec<Operator>,
}

impl Theory {
    /// `None` unless the text is a valid `#theory` statement.
    pub fn read(text: &str) -> Option<Self> {
        lower::theory(&parse::statement_tree(text)?, text).ok()
    }
}

impl Operator {
    /// What tells it from the other operators of its terms.
    pub fn signature(&self) -> (Name, bool) {
        (self.name, self.is_unary)
    }
}

impl fmt::Display for Operator {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} operator `{}`", if self.is_unary { "unary" } else { "binary" }, self.name)
    }
}
