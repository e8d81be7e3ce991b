//! The values that constants have in a run.

use itertools::Itertools;

use crate::logic::evaluate::{Constants, Value};
use crate::program::Program;
use crate::syntax::ast::{Term, TermKind, UnaryOperator};

/// The values of the constants that have one. Those of `given` win.
pub fn values(program: &Program, given: &Constants) -> Constants {
    let mut values = given.clone();
    for (name, term) in program.definitions(program.declared_constants(), usize::MAX) {
        if !given.contains_key(&name)
            && let Some(value) = evaluate(program, &values, term)
        {
            values.insert(name, value);
        }
    }
    values
}

fn evaluate(program: &Program, known: &Constants, term: &Term) -> Option<Value> {
    let parts = term.children().iter().map(|part| evaluate(program, known, part).ok_or(()));
    let parts: Vec<Value> = parts.try_collect().ok()?;
    Some(match (&term.kind, &parts[..]) {
        (&TermKind::Integer(value), _) => Value::Integer(value),
        (&TermKind::String(text), _) => Value::String(text),
        (TermKind::Infimum, _) => Value::Infimum,
        (TermKind::Supremum, _) => Value::Supremum,
        (&TermKind::Constant(name), _) => match known.get(&name) {
            Some(value) => value.clone(),
            None => program.default_of(name).is_none().then(|| Value::symbol(name))?,
        },
        (&TermKind::Function(name, _), _) => Value::function(name, parts),
        (TermKind::Unary(UnaryOperator::Minus, _), [operand]) => operand.minus()?,
        (TermKind::Unary(operator, _), [operand]) => {
            Value::Integer(operator.apply(operand.integer()?)?)
        }
        (TermKind::Binary(operator, _), [left, right]) => {
            Value::Integer(operator.apply(left.integer()?, right.integer()?)?)
        }
        _ => return None,
    })
}
