use crate::syntax::Name;
use crate::syntax::ast::{BinaryOperator, UnaryOperator};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Term {
    Integer(i32),
    Constant(Name),
    /// A string, `#inf` or `#sup`, as it is written.
    Verbatim(Name),
    Variable(Name),
    Anonymous,
    /// A tuple has the empty name.
    Function(Name, Vec<Term>),
    Unary(UnaryOperator, Box<Term>),
    Binary(BinaryOperator, Box<[Term; 2]>),
    Interval(Box<[Term; 2]>),
    /// It has no variables, so each alternative of a rule has the same ones.
    Pool(Vec<Term>),
}

impl Term {
    pub fn binary(self, operator: BinaryOperator, other: Self) -> Self {
        Self::Binary(operator, Box::new([self, other]))
    }

    pub fn interval(self, last: Self) -> Self {
        Self::Interval(Box::new([self, last]))
    }

    pub fn absolute(self) -> Self {
        Self::Unary(UnaryOperator::Absolute, Box::new(self))
    }

    /// `T+1` or `T-1`, which has a value only for an integer.
    pub fn offset(self, by: i32) -> Self {
        match self {
            Self::Integer(value) if value.checked_add(by).is_some() => Self::Integer(value + by),
            _ if by < 0 => self.binary(BinaryOperator::Subtract, Self::Integer(-by)),
            _ => self.binary(BinaryOperator::Add, Self::Integer(by)),
        }
    }

    /// A term that is an integer exactly where this one is.
    pub fn times(self, factor: i32) -> Self {
        match (self, factor) {
            (term, 1) => term,
            (Self::Integer(value), _) => Self::Integer(value.wrapping_mul(factor)),
            (term, -1) => Self::Unary(UnaryOperator::Minus, Box::new(term)),
            (term, _) => Self::Integer(factor).binary(BinaryOperator::Multiply, term),
        }
    }

    pub fn as_variable(&self) -> Option<Name> {
        if let Self::Variable(name) = self { Some(*name) } else { None }
    }

    /// `t`, for `|t|`.
    pub fn magnitude_of(&self) -> Option<&Self> {
        if let Self::Unary(UnaryOperator::Absolute, inner) = self { Some(inner) } else { None }
    }

    pub fn children(&self) -> &[Self] {
        match self {
            Self::Function(_, terms) | Self::Pool(terms) => terms,
            Self::Unary(_, operand) => std::slice::from_ref(operand),
            Self::Binary(_, operands) | Self::Interval(operands) => &**operands,
            _ => &[],
        }
    }

    pub fn map_children(&self, change: &mut dyn FnMut(&Self) -> Self) -> Self {
        let mut pair = |pair: &[Self; 2]| Box::new([change(&pair[0]), change(&pair[1])]);
        match self {
            Self::Binary(operator, operands) => Self::Binary(*operator, pair(operands)),
            Self::Interval(ends) => Self::Interval(pair(ends)),
            Self::Function(name, terms) => {
                Self::Function(*name, terms.iter().map(change).collect())
            }
            Self::Pool(terms) => Self::Pool(terms.iter().map(change).collect()),
            Self::Unary(operator, operand) => Self::Unary(*operator, Box::new(change(operand))),
            leaf => leaf.clone(),
        }
    }

    /// Whether it has at most one value, so that it may be copied.
    pub fn is_plain(&self) -> bool {
        !matches!(self, Self::Interval(_) | Self::Pool(_) | Self::Anonymous)
            && self.children().iter().all(Self::is_plain)
    }

    /// Whether it has exactly one value, whatever its variables are.
    pub fn is_pattern(&self) -> bool {
        match self {
            Self::Function(_, terms) => terms.iter().all(Self::is_pattern),
            _ => self.children().is_empty() && *self != Self::Anonymous,
        }
    }

    /// Whether each value that it has is an integer. That of `-X` need not be.
    pub fn is_arithmetic(&self) -> bool {
        match self {
            Self::Unary(UnaryOperator::Minus, operand) => operand.is_arithmetic(),
            Self::Integer(_) | Self::Unary(..) | Self::Binary(..) | Self::Interval(_) => true,
            _ => false,
        }
    }

    /// The variables that are arguments of it, at any depth of functions.
    pub fn pattern_variables(&self) -> Vec<Name> {
        match self {
            Self::Variable(name) => vec![*name],
            Self::Function(_, terms) => terms.iter().flat_map(Self::pattern_variables).collect(),
            _ => Vec::new(),
        }
    }
}
