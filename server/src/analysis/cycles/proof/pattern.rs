//! The unknowns of a rule, and the sets of terms that its atoms can hold.

use crate::syntax::{Name, Span};

/// How many levels of an argument are told apart. `p(X) :- p(f(X))` has no end of shapes.
pub const DEPTH: usize = 3;

/// Local variables of the same name differ between an element of the head and one of the body.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    Head,
    Body,
    /// In the rule that derives the guard with this number. It shares no name with another rule.
    Definition(u8),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Unknown {
    /// A variable, or a constant, which may be a placeholder. A global one has no side.
    Named(Name, Option<Side>),
    /// The value that this occurrence of a term takes.
    Term(Span, Side),
}

/// A set of terms. A shape is a row of patterns without variables or placeholders.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Pattern {
    Any,
    /// With terms that it differs from.
    Variable(Unknown, Box<[Pattern]>),
    /// Any term but these.
    Except(Box<[Pattern]>),
    /// Any integer.
    Number,
    Integer(i32),
    String(Name),
    /// A constant has no arguments.
    Function {
        name: Name,
        negated: bool,
        arguments: Box<[Pattern]>,
    },
}

impl Pattern {
    pub fn negated(self) -> Self {
        match self {
            Self::Function { name, negated, arguments } => {
                Self::Function { name, negated: !negated, arguments }
            }
            _ => Self::Any,
        }
    }

    /// Whether a shape can learn something from this pattern alone.
    pub fn is_telling(&self) -> bool {
        match self {
            Self::Any | Self::Number => false,
            Self::Variable(_, excluded) => !excluded.is_empty(),
            _ => true,
        }
    }
}
