//! Terms with at most one value: pools and intervals are spelled out, and constants are replaced.

use crate::logic::evaluate::Value;
use crate::syntax::Name;
use crate::syntax::ast::{BinaryOperator, UnaryOperator};

/// A variable's place among the [`Bindings`] of its statement.
pub type Var = usize;

pub type Bindings = [Option<Value>];

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Term {
    Value(Value),
    Variable(Var),
    Function(Name, Box<[Term]>),
    Unary(UnaryOperator, Box<Term>),
    Binary(BinaryOperator, Box<[Term; 2]>),
}

impl Term {
    pub fn number(value: i32) -> Self {
        Self::Value(Value::Integer(value))
    }

    pub fn children(&self) -> &[Term] {
        match self {
            Self::Value(_) | Self::Variable(_) => &[],
            Self::Function(_, arguments) => arguments,
            Self::Unary(_, operand) => std::slice::from_ref(operand),
            Self::Binary(_, operands) => &**operands,
        }
    }

    pub fn with_children(&self, mut change: impl FnMut(&Term) -> Term) -> Self {
        match self {
            Self::Value(_) | Self::Variable(_) => self.clone(),
            Self::Function(name, all) => Self::Function(*name, all.iter().map(change).collect()),
            Self::Unary(operator, operand) => Self::Unary(*operator, Box::new(change(operand))),
            Self::Binary(operator, all) => {
                Self::Binary(*operator, Box::new([change(&all[0]), change(&all[1])]))
            }
        }
    }

    /// The term's value in its place, if its children are values.
    pub fn folded(self) -> Self {
        let is_ground = self.children().iter().all(|it| matches!(it, Self::Value(_)));
        is_ground.then(|| self.value(&[])).flatten().map_or(self, Self::Value)
    }

    /// Adds those that are not there yet.
    pub fn collect_variables(&self, found: &mut Vec<Var>) {
        match self {
            Self::Variable(var) if !found.contains(var) => found.push(*var),
            _ => self.children().iter().for_each(|child| child.collect_variables(found)),
        }
    }

    /// Numbers the variables by their place in `order`, to which new ones are added.
    pub fn renumbered(&self, order: &mut Vec<Var>) -> Self {
        let Self::Variable(var) = self else {
            return self.with_children(|child| child.renumbered(order));
        };
        self.collect_variables(order);
        Self::Variable(order.iter().position(|it| it == var).unwrap_or_default())
    }

    /// Whether a value of the term gives each of its variables one.
    pub fn is_pattern(&self) -> bool {
        match self {
            Self::Value(_) | Self::Variable(_) => true,
            Self::Function(..) | Self::Unary(UnaryOperator::Minus, _) => {
                self.children().iter().all(Self::is_pattern)
            }
            _ => self.as_linear().is_some_and(|(inner, ..)| inner.is_pattern()),
        }
    }

    /// Reads the term as `factor * inner + offset`, with a factor other than 0.
    fn as_linear(&self) -> Option<(&Term, i64, i64)> {
        use BinaryOperator::{Add, Multiply, Subtract};
        let Self::Binary(operator, operands) = self else { return None };
        let (inner, number, is_left) = match &**operands {
            [Self::Value(Value::Integer(number)), inner] => (inner, i64::from(*number), true),
            [inner, Self::Value(Value::Integer(number))] => (inner, i64::from(*number), false),
            _ => return None,
        };
        match operator {
            Add => Some((inner, 1, number)),
            Subtract if is_left => Some((inner, -1, number)),
            Subtract => Some((inner, 1, -number)),
            Multiply if number != 0 => Some((inner, number, 0)),
            _ => None,
        }
    }

    /// `None` if an operation is undefined, or a variable has no value.
    pub fn value(&self, bindings: &Bindings) -> Option<Value> {
        match self {
            Self::Value(value) => Some(value.clone()),
            Self::Variable(var) => bindings.get(*var)?.clone(),
            Self::Function(name, arguments) => {
                Some(Value::function(*name, values(arguments, bindings)?))
            }
            Self::Unary(UnaryOperator::Minus, operand) => operand.value(bindings)?.minus(),
            _ => self.integer(bindings).map(Value::Integer),
        }
    }

    pub fn integer(&self, bindings: &Bindings) -> Option<i32> {
        match self {
            Self::Value(value) => value.integer(),
            Self::Variable(var) => bindings.get(*var)?.as_ref()?.integer(),
            Self::Function(..) => None,
            Self::Unary(operator, operand) => operator.apply(operand.integer(bindings)?),
            Self::Binary(operator, operands) => {
                operator.wrapping(operands[0].integer(bindings)?, operands[1].integer(bindings)?)
            }
        }
    }

    /// Gives the term this value, by binding the variables that have none.
    pub fn unify(&self, value: &Value, bindings: &mut Bindings) -> bool {
        match (self, value) {
            (Self::Value(own), _) => own == value,
            (Self::Variable(var), _) => {
                bindings[*var].get_or_insert_with(|| value.clone()) == value
            }
            (Self::Function(own, terms), Value::Function { negated: false, name, arguments }) => {
                own == name && terms.len() == arguments.len() && unify(terms, arguments, bindings)
            }
            (Self::Function(..), _) => false,
            (Self::Unary(UnaryOperator::Minus, operand), _) => {
                value.minus().is_some_and(|value| operand.unify(&value, bindings))
            }
            (_, &Value::Integer(number)) => match (self.integer(bindings), self.as_linear()) {
                (None, Some((inner, factor, offset))) => {
                    let rest = i64::from(number) - offset;
                    let solution = i32::try_from(rest / factor).ok().filter(|_| rest % factor == 0);
                    solution.is_some_and(|it| inner.unify(&Value::Integer(it), bindings))
                }
                (own, _) => own == Some(number),
            },
            _ => false,
        }
    }
}

pub fn values(terms: &[Term], bindings: &Bindings) -> Option<Vec<Value>> {
    terms.iter().map(|term| term.value(bindings)).collect()
}

pub fn unify(terms: &[Term], values: &[Value], bindings: &mut Bindings) -> bool {
    terms.iter().zip(values).all(|(term, value)| term.unify(value, bindings))
}

/// Each once, in order of appearance.
pub fn variables<'a>(terms: impl IntoIterator<Item = &'a Term>) -> Vec<Var> {
    let mut found = Vec::new();
    terms.into_iter().for_each(|term| term.collect_variables(&mut found));
    found
}
