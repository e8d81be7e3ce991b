//! Writes terms and atoms for clingo.

use itertools::Itertools;

use crate::logic::Term;
use crate::logic::evaluate::Value;
use crate::prove::ghosts;
use crate::syntax::ast::{BinaryOperator, Predicate, Relation, UnaryOperator};

/// An atom, a function or, without a name, a tuple.
pub fn applied(name: &str, arguments: &[String]) -> String {
    match arguments {
        [] if !name.is_empty() => name.to_owned(),
        [only] if name.is_empty() => format!("({only},)"),
        _ => format!("{name}({})", arguments.join(",")),
    }
}

/// `p(X0,X1)`
pub fn general_atom(predicate: Predicate) -> String {
    let variables = (0..predicate.arity).map(|index| format!("X{index}")).collect_vec();
    applied(&ghosts::spelling(predicate), &variables)
}

/// A term that is a value as it stands.
pub fn plain_term(term: &Term) -> Option<String> {
    let is_plain = term.count(|it| {
        matches!(it, Term::Variable(_) | Term::Placeholder(..))
            || !it.children().is_empty() && !matches!(it, Term::Function(..))
    }) == 0;
    is_plain.then(|| self::term(term, &mut |_| String::new()))
}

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
