//! The values of terms.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::{Evaluator, Value};
use crate::logic::{Element, Term};
use crate::syntax::ast::{AggregateFunction, BinaryOperator, UnaryOperator};

/// The most values that one term is spelled out to.
const MOST_VALUES: usize = 1 << 20;

impl<'a> Evaluator<'a> {
    /// The value of a term that has exactly one.
    pub fn argument(&mut self, term: &'a Term) -> Option<Value> {
        match term {
            Term::Variable(var) => self.get(*var).cloned(),
            Term::Integer(value) => Some(Value::Integer(*value)),
            _ => self.values(term)?.into_iter().exactly_one().ok(),
        }
    }

    /// All values of a term, perhaps with repetitions.
    pub fn values(&mut self, term: &'a Term) -> Option<Vec<Value>> {
        let only = match term {
            Term::Integer(value) => Value::Integer(*value),
            Term::Symbol(name) => Value::symbol(*name),
            Term::Placeholder(name, sort) => {
                self.constants.get(name).filter(|value| value.has_sort(*sort))?.clone()
            }
            Term::String(text) => Value::String(*text),
            Term::Infimum => Value::Infimum,
            Term::Supremum => Value::Supremum,
            Term::Variable(var) => self.get(*var)?.clone(),
            Term::Aggregate(function, elements) => {
                aggregate_value(*function, &self.tuples(elements)?)?
            }
            Term::Set(members) => {
                return members
                    .iter()
                    .map(|it| self.values(it).ok_or(()))
                    .flatten_ok()
                    .try_collect()
                    .ok();
            }
            Term::Call(..) | Term::Elided(_) => return None,
            _ => {
                let mut values = Vec::new();
                for row in self.rows(term.children())? {
                    apply(term, row, &mut values)?;
                }
                self.spend(values.len())?;
                return Some(values);
            }
        };
        Some(vec![only])
    }

    /// Each way to take one value of every term.
    pub fn rows(&mut self, terms: &'a [Term]) -> Option<Vec<Vec<Value>>> {
        let mut rows = vec![Vec::with_capacity(terms.len())];
        for term in terms {
            match &self.values(term)?[..] {
                [only] => rows.iter_mut().for_each(|row| row.push(only.clone())),
                values if values.len().saturating_mul(rows.len()) > MOST_VALUES => return None,
                values => {
                    let pairs = rows.iter().cartesian_product(values.chunks(1));
                    rows = pairs.map(|(row, value)| [row, value].concat()).collect();
                }
            }
        }
        Some(rows)
    }

    /// Whether this is one of the term's values. An interval is not spelled out.
    pub fn has_value(&mut self, term: &'a Term, value: &Value) -> Option<bool> {
        let Term::Interval(bounds) = term else { return Some(self.values(term)?.contains(value)) };
        let holds = |row: &Vec<Value>| {
            row.iter().all(|bound| bound.integer().is_some())
                && (&row[0]..=&row[1]).contains(&value)
        };
        Some(self.rows(&**bounds)?.iter().any(holds))
    }

    fn tuples(&mut self, elements: &'a [Element]) -> Option<BTreeSet<Vec<Value>>> {
        let mut tuples = BTreeSet::new();
        for element in elements {
            let found = self.solutions(&element.bound, [&element.condition], usize::MAX);
            found.is_complete.then_some(())?;
            for binding in &found.rows {
                tuples.extend(self.with(binding, |this| this.rows(&element.tuple))?);
            }
        }
        Some(tuples)
    }
}

/// Adds the values of the term's outermost operation on these operands. `None` on an overflow.
fn apply(term: &Term, operands: Vec<Value>, values: &mut Vec<Value>) -> Option<()> {
    use BinaryOperator::{Divide, Power, Remainder};
    match (term, &operands[..]) {
        (Term::Function(name, _), _) => values.push(Value::function(*name, operands)),
        (Term::Unary(operator, _), &[Value::Integer(operand)]) => {
            values.push(Value::Integer(operator.apply(operand)?));
        }
        (Term::Unary(UnaryOperator::Minus, _), [operand]) => values.extend(operand.minus()),
        (Term::Binary(Divide | Remainder, _), [_, Value::Integer(0)])
        | (Term::Binary(Power, _), [Value::Integer(0), Value::Integer(..0)]) => {}
        (Term::Binary(operator, _), &[Value::Integer(left), Value::Integer(right)]) => {
            values.push(Value::Integer(operator.apply(left, right)?));
        }
        (Term::Interval(_), &[Value::Integer(low), Value::Integer(high)]) => {
            ((low..=high).size_hint().0 + values.len() <= MOST_VALUES).then_some(())?;
            values.extend((low..=high).map(Value::Integer));
        }
        _ => {}
    }
    Some(())
}

/// The value of an aggregate over distinct tuples, unless it leaves 32 bits.
pub fn aggregate_value<'t>(
    function: AggregateFunction,
    tuples: impl IntoIterator<Item = &'t Vec<Value>>,
) -> Option<Value> {
    let tuples = tuples.into_iter().collect_vec();
    let firsts = tuples.iter().filter_map(|tuple| tuple.first());
    let weights = firsts.clone().filter_map(Value::integer).map(i64::from);
    let sum = match function {
        AggregateFunction::Min => return Some(firsts.min().cloned().unwrap_or(Value::Supremum)),
        AggregateFunction::Max => return Some(firsts.max().cloned().unwrap_or(Value::Infimum)),
        AggregateFunction::Count => tuples.len().try_into().ok()?,
        AggregateFunction::Sum => weights.sum(),
        AggregateFunction::SumPlus => weights.filter(|&weight| weight > 0).sum::<i64>(),
    };
    sum.try_into().ok().map(Value::Integer)
}
