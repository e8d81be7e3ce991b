//! What relations and operators compute, and how a program writes them.

use super::ast::{BinaryOperator, Relation, UnaryOperator};

impl Relation {
    pub fn symbol(self) -> &'static str {
        match self {
            Self::Equal => "=",
            Self::NotEqual => "!=",
            Self::Less => "<",
            Self::LessEqual => "<=",
            Self::Greater => ">",
            Self::GreaterEqual => ">=",
        }
    }

    /// The relation that holds exactly when this one does not.
    pub fn negated(self) -> Self {
        match self {
            Self::Equal => Self::NotEqual,
            Self::NotEqual => Self::Equal,
            Self::Less => Self::GreaterEqual,
            Self::LessEqual => Self::Greater,
            Self::Greater => Self::LessEqual,
            Self::GreaterEqual => Self::Less,
        }
    }

    /// The relation with its two sides swapped.
    pub fn flipped(self) -> Self {
        match self {
            Self::Equal | Self::NotEqual => self,
            Self::Less => Self::Greater,
            Self::LessEqual => Self::GreaterEqual,
            Self::Greater => Self::Less,
            Self::GreaterEqual => Self::LessEqual,
        }
    }

    pub fn is_order(self) -> bool {
        !matches!(self, Self::Equal | Self::NotEqual)
    }

    pub fn accepts(self, ordering: std::cmp::Ordering) -> bool {
        match self {
            Self::Equal => ordering.is_eq(),
            Self::NotEqual => ordering.is_ne(),
            Self::Less => ordering.is_lt(),
            Self::LessEqual => ordering.is_le(),
            Self::Greater => ordering.is_gt(),
            Self::GreaterEqual => ordering.is_ge(),
        }
    }
}

impl UnaryOperator {
    /// The result on an integer, unless it leaves 32 bits.
    pub fn apply(self, operand: i32) -> Option<i32> {
        match self {
            Self::Minus => operand.checked_neg(),
            Self::Complement => Some(!operand),
            Self::Absolute => operand.checked_abs(),
        }
    }
}

impl BinaryOperator {
    pub fn symbol(self) -> &'static str {
        match self {
            Self::Xor => "^",
            Self::Or => "?",
            Self::And => "&",
            Self::Add => "+",
            Self::Subtract => "-",
            Self::Multiply => "*",
            Self::Divide => "/",
            Self::Remainder => "\\",
            Self::Power => "**",
        }
    }

    /// As [`Self::apply`], but it goes on with the low 32 bits of a result, as clingo does.
    pub fn wrapping(self, left: i32, right: i32) -> Option<i32> {
        match self {
            Self::Add => Some(left.wrapping_add(right)),
            Self::Subtract => Some(left.wrapping_sub(right)),
            Self::Multiply => Some(left.wrapping_mul(right)),
            Self::Power if right >= 0 => Some(left.wrapping_pow(right.unsigned_abs())),
            _ => self.apply(left, right),
        }
    }

    /// The result as clingo computes it, unless there is none or it leaves 32 bits.
    pub fn apply(self, left: i32, right: i32) -> Option<i32> {
        match self {
            Self::Xor => Some(left ^ right),
            Self::Or => Some(left | right),
            Self::And => Some(left & right),
            Self::Add => left.checked_add(right),
            Self::Subtract => left.checked_sub(right),
            Self::Multiply => left.checked_mul(right),
            Self::Divide => left.checked_div(right),
            Self::Remainder => left.checked_rem(right),
            Self::Power if right < 0 => (left != 0).then_some(0),
            Self::Power => left.checked_pow(right.unsigned_abs()),
        }
    }
}
