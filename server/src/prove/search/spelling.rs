//! Writes terms for clingo.

use itertools::Itertools;

use crate::derive::applied;
use crate::logic::Term;
use crate::logic::evaluate::Value;
use crate::syntax::ast::{BinaryOperator, Relation, UnaryOperator};

/// `leaf` writes the variables and the placeholders.
pub fn term(whole: &Term, leaf: &mut dyn FnMut(&Term) -> String) -> String {
    let parts = whole.children().iter().map(|child| term(child, leaf)).collect_vec();
    match whole {
        Term::Integer(integer) => format!("({integer})"),
        Term::Symbol(name) => name.to_string(),
        Term::String(text) => Value::String(*text).to_string(),
        Term::Infimum => Value::Infimum.to_string(),
        Term::Supremum => Value::Supremum.to_string(),
        Term::Variable(_) | Term::Placeholder(..) => leaf(whole),
        Term::Function(name, _) => applied(name, &parts),
        Term::Call(name, _) => applied(&format!("@{name}"), &parts),
        Term::Unary(UnaryOperator::Minus, _) => format!("(-{})", parts[0]),
        Term::Unary(UnaryOperator::Complement, _) => format!("(~{})", parts[0]),
        Term::Unary(UnaryOperator::Absolute, _) => format!("(|{}|)", parts[0]),
        Term::Binary(binary, _) => format!("({})", parts.join(operator(*binary))),
        Term::Interval(_) => format!("({})", parts.join("..")),
        Term::Set(members) if !members.is_empty() => format!("({})", parts.join(";")),
        Term::Set(_) | Term::Aggregate(..) | Term::Elided(_) => "(1..0)".into(),
    }
}

fn operator(operator: BinaryOperator) -> &'static str {
    match operator {
        BinaryOperator::Xor => "^",
        BinaryOperator::Or => "?",
        BinaryOperator::And => "&",
        BinaryOperator::Add => "+",
        BinaryOperator::Subtract => "-",
        BinaryOperator::Multiply => "*",
        BinaryOperator::Divide => "/",
        BinaryOperator::Remainder => "\\",
        BinaryOperator::Power => "**",
    }
}

pub fn relation(relation: Relation) -> &'static str {
    match relation {
        Relation::Equal => "=",
        Relation::NotEqual => "!=",
        Relation::Less => "<",
        Relation::LessEqual => "<=",
        Relation::Greater => ">",
        Relation::GreaterEqual => ">=",
    }
}
