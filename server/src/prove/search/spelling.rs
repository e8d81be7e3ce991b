//! Writes terms for clingo.

use itertools::Itertools;

use crate::derive::applied;
use crate::logic::Term;
use crate::logic::evaluate::Value;
use crate::syntax::ast::UnaryOperator;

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
        Term::Binary(binary, _) => format!("({})", parts.join(binary.symbol())),
        Term::Interval(_) => format!("({})", parts.join("..")),
        Term::Set(members) if !members.is_empty() => format!("({})", parts.join(";")),
        Term::Set(_) | Term::Aggregate(..) | Term::Elided(_) => "(1..0)".into(),
    }
}
