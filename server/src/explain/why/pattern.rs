//! Atoms with gaps, such as `at(wash,_)`. A gap is the symbol `_`, which no program can make.

use crate::logic::Term;
use crate::logic::evaluate::{Binding, Evaluator, Interpretation, Value};

pub fn gap() -> Value {
    Value::symbol("_".into())
}

fn is_gap(value: &Value) -> bool {
    matches!(value, Value::Function { name, .. } if *name == "_")
}

pub fn has_gap(pattern: &Value) -> bool {
    is_gap(pattern) || pattern.arguments().iter().any(has_gap)
}

pub fn covers(pattern: &Value, value: &Value) -> bool {
    match (pattern, value) {
        _ if is_gap(pattern) => true,
        (
            Value::Function { negated, name, arguments },
            Value::Function { negated: sign, name: other, .. },
        ) => {
            (negated, name, arguments.len()) == (sign, other, value.arguments().len())
                && arguments.iter().zip(value.arguments()).all(|(it, value)| covers(it, value))
        }
        _ => pattern == value,
    }
}

/// The first of the atoms that the pattern covers.
pub fn find<'a>(pattern: &'a Value, atoms: &'a Interpretation) -> Option<&'a Value> {
    match has_gap(pattern) {
        true => atoms.of(pattern.predicate()?).iter().find(|atom| covers(pattern, atom)),
        false => atoms.contains(pattern).then_some(pattern),
    }
}

/// The term with a gap for all that is open; `None` if an operation in it has no value.
pub fn of<'a>(term: &'a Term, evaluator: &mut Evaluator<'a>) -> Option<Value> {
    match term {
        _ if evaluator.is_closed(term) => evaluator.argument(term),
        Term::Function(name, terms) => Some(Value::function(*name, row(terms, evaluator)?)),
        _ => Some(gap()),
    }
}

pub fn row<'a>(terms: &'a [Term], evaluator: &mut Evaluator<'a>) -> Option<Vec<Value>> {
    terms.iter().map(|term| of(term, evaluator)).collect()
}

/// Adds what the variables of the term must be for the pattern to cover it. `None` if it cannot.
pub fn narrow<'a>(
    term: &'a Term,
    pattern: &Value,
    evaluator: &mut Evaluator<'a>,
    binding: &mut Binding,
) -> Option<()> {
    if !has_gap(pattern) {
        let (term, value) = (std::slice::from_ref(term), std::slice::from_ref(pattern));
        let found = evaluator.with(binding, |evaluator| evaluator.matched(term, value))?;
        binding.extend(found);
    } else if let Term::Function(name, terms) = term
        && !is_gap(pattern)
    {
        covers(&Value::function(*name, vec![gap(); terms.len()]), pattern).then_some(())?;
        for (term, pattern) in terms.iter().zip(pattern.arguments()) {
            narrow(term, pattern, evaluator, binding)?;
        }
    }
    Some(())
}
