//! Reads terms as clingo does before it checks a rule: constants replaced, pools expanded, and
//! arithmetic on numbers done.

use std::hash::Hash;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::clause::{Clause, Inequality, Obstacle, Use, Variable};
use crate::analysis::linear::Sum;
use crate::program::{Program, StatementRef};
use crate::syntax::ast::{BinaryOperator, Part, Term, TermKind, UnaryOperator};
use crate::syntax::limits::DEFINITION_DEPTH;
use crate::syntax::{Name, Span, limits};

/// The pools of a statement expand past [`limits::POOL_EXPANSION`].
#[derive(Debug)]
pub struct TooManyVariants;

pub type Expanded<T> = Result<Vec<T>, TooManyVariants>;

/// How many occurrences of variables all the variants of one term may hold together.
const EXPANDED_USES: usize = 256 * limits::POOL_EXPANSION;

/// Stands in for a constant that has no value yet.
const SOME_NUMBER: i32 = 1_000;

/// What gives the constants of a statement their meaning.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    program: &'a Program,
    part: Option<&'a Part>,
    /// Whether a constant that lacks a value is read as an integer, which `-c` will make it.
    is_open: bool,
}

impl<'a> Context<'a> {
    pub fn of(program: &'a Program, at: StatementRef) -> Self {
        Self { program, part: program.part_of(at), is_open: true }
    }

    pub fn as_written(self) -> Self {
        Self { is_open: false, ..self }
    }

    fn is_parameter(self, name: Name) -> bool {
        self.part.is_some_and(|part| part.has_parameter(name))
    }

    /// Whether the constant is meant to be set, but nothing sets it.
    pub fn lacks_value(self, name: Name) -> bool {
        let placeholder = self.program.placeholder(name, self.part);
        placeholder.is_some_and(|it| it.default.is_none() && !it.is_parameter)
    }
}

/// One alternative of a term.
#[derive(Clone)]
pub struct Value {
    form: Form,
    /// The term's variables, and the bounds that its intervals state.
    pub clause: Clause,
    /// Those of the variables that are inside an interval or a call.
    pub hoisted: Vec<Use>,
    /// The term as a linear sum, if it is one and sums are kept.
    pub sum: Option<Sum<Variable>>,
    /// Clingo reads `p(X+Y)` as `p(V), V = X+Y`. That bounds nothing, but when the inequalities of
    /// a scope cannot hold, clingo takes every variable in them for bound.
    pub operations: Vec<Inequality>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Form {
    Number(i32),
    /// A constant, a function or a tuple.
    Symbol,
    /// A string, `#inf` or `#sup`.
    Inert,
    /// A variable, an interval or a call.
    Unknown,
    /// One unknown with numbers added or as factors.
    Linear,
    /// Any other arithmetic. Clingo negates its sum only if it is `bare`, with no numbers added.
    Operation {
        bare: bool,
    },
}

impl Value {
    fn new(form: Form) -> Self {
        let (clause, hoisted, operations) = Default::default();
        Self { form, clause, hoisted, sum: None, operations }
    }

    fn essence(&self) -> impl Hash + Eq + use<> {
        (self.form, self.sum.clone(), self.clause.essence())
    }

    fn is_numeric(&self) -> bool {
        !matches!(self.form, Form::Symbol | Form::Inert)
    }

    fn is_bare(&self) -> bool {
        matches!(self.form, Form::Unknown | Form::Operation { bare: true })
    }

    /// The value of a term without variables.
    fn factor(&self) -> Option<i64> {
        self.sum.as_ref()?.as_number().filter(|_| self.clause.uses.is_empty())
    }

    fn absorb(mut self, other: Self) -> Self {
        self.clause.append(other.clause);
        self.hoisted.extend(other.hoisted);
        self.operations.extend(other.operations);
        self
    }

    /// The term at `span`, with the variables of this one, which matching it does not bind.
    fn unsolvable(self, form: Form, sum: Option<Sum<Variable>>, span: Span) -> Self {
        let clause = self.clause.obstructed(Obstacle::Unsolvable(span));
        Self { form, clause, hoisted: self.hoisted, sum, operations: Vec::new() }.named(span)
    }

    /// Clingo reads `X = Y*Y` as `V = X, V = Y*Y`. Like the `operations`, that bounds nothing.
    pub fn equated_with(&self, other: &Self, source: Span) -> Option<Inequality> {
        let sum = self.sum.as_ref().filter(|_| matches!(other.form, Form::Operation { .. }))?;
        Some(Inequality { sum: Sum::unknown(Variable::Nameless(source)).minus(sum)?, source })
    }

    /// Notes the term among its own operations, if it is arithmetic.
    pub fn named(mut self, span: Span) -> Self {
        if let (Form::Linear | Form::Operation { .. }, Some(sum)) = (self.form, &self.sum) {
            let equation = Sum::unknown(Variable::Nameless(span)).minus(sum);
            self.operations.extend(equation.map(|sum| Inequality { sum, source: span }));
        }
        self
    }
}

pub struct Reader<'a> {
    context: Context<'a>,
    /// Without sums there are no inequalities, and far fewer alternatives differ.
    keeps_sums: bool,
    constants: FxHashMap<Name, Vec<Value>>,
}

impl<'a> Reader<'a> {
    pub fn new(context: Context<'a>, keeps_sums: bool) -> Self {
        Self { context, keeps_sums, constants: FxHashMap::default() }
    }

    /// Reads on as if the constant were an integer.
    pub fn suppose(&mut self, name: Name) {
        self.constants.insert(name, vec![self.number(SOME_NUMBER)]);
    }

    pub fn term(&mut self, term: &Term) -> Expanded<Value> {
        self.argument(term, false)
    }

    /// All arguments as one tuple. If it is `projected`, a `_` outside arithmetic needs no binding.
    pub fn arguments(&mut self, terms: &[Term], projected: bool) -> Expanded<Value> {
        terms.iter().try_fold(vec![Value::new(Form::Symbol)], |tuples, term| {
            let values = self.argument(term, projected)?;
            let forget_sum = |value| Value { form: Form::Symbol, sum: None, ..value };
            let values = distinct(values.into_iter().map(forget_sum).collect());
            combine(tuples, values, |tuple, value| Some(tuple.absorb(value)))
        })
    }

    fn argument(&mut self, term: &Term, projected: bool) -> Expanded<Value> {
        let span = term.span;
        Ok(match &term.kind {
            &TermKind::Integer(number) => vec![self.number(number)],
            &TermKind::Constant(name) => self.constant(name)?,
            TermKind::String(_) | TermKind::Infimum | TermKind::Supremum => {
                vec![Value::new(Form::Inert)]
            }
            &TermKind::Variable(name) => vec![self.variable(Variable::Named(name), span)],
            TermKind::Anonymous if projected => vec![Value::new(Form::Unknown)],
            TermKind::Anonymous => vec![self.variable(Variable::Nameless(span), span)],
            TermKind::Function(_, arguments) => self.arguments(arguments, projected)?,
            TermKind::Call(_, arguments) => {
                let tuples = self.arguments(arguments, false)?;
                tuples.into_iter().map(|tuple| self.computed(tuple, span)).collect()
            }
            TermKind::Unary(operator, operand) => {
                let operands = self.term(operand)?.into_iter();
                operands.filter_map(|operand| self.unary(*operator, operand, span)).collect()
            }
            TermKind::Binary(operator, operands) => {
                let (left, right) = (self.term(&operands[0])?, self.term(&operands[1])?);
                combine(left, right, |left, right| self.binary(*operator, left, right, span))?
            }
            TermKind::Interval(ends) => {
                let (lower, upper) = (self.term(&ends[0])?, self.term(&ends[1])?);
                combine(lower, upper, |lower, upper| Some(self.interval(lower, upper, span)))?
            }
            TermKind::Pool(terms) => {
                let values = terms.iter().map(|term| self.argument(term, projected));
                distinct(values.flatten_ok().try_collect()?)
            }
        })
    }

    fn number(&self, number: i32) -> Value {
        let sum = self.keeps_sums.then(|| Sum::number(number));
        Value { sum, ..Value::new(Form::Number(number)) }
    }

    fn sum_of(&self, variable: Variable) -> Option<Sum<Variable>> {
        self.keeps_sums.then(|| Sum::unknown(variable))
    }

    fn variable(&self, variable: Variable, span: Span) -> Value {
        let uses = vec![Use { variable, span, obstacle: None }];
        let clause = Clause { uses, ..Clause::default() };
        Value { clause, sum: self.sum_of(variable), ..Value::new(Form::Unknown) }
    }

    /// To clingo, `#const` comes first, and a parameter is a variable that is always bound.
    fn constant(&mut self, name: Name) -> Expanded<Value> {
        if let Some(known) = self.constants.get(&name) {
            return Ok(known.clone());
        }
        let program = self.context.program;
        for (name, definition) in program.definitions([name], DEFINITION_DEPTH) {
            // So it stays in a circle, and past the depth.
            let symbol = || vec![Value::new(Form::Symbol)];
            let defined =
                |it: &Term| it.as_constant().filter(|&it| program.default_of(it).is_some());
            definition.walk(&mut |it| {
                _ = defined(it).map(|it| self.constants.entry(it).or_insert_with(symbol));
            });
            // A definition may hold no variables, and its spans would be those of another statement.
            let values = self.term(definition)?.into_iter().take(1);
            let values = values.map(|it| Value { sum: it.sum, ..Value::new(it.form) });
            self.constants.insert(name, values.collect());
        }
        Ok(vec![match self.constants.get(&name) {
            Some(known) => return Ok(known.clone()),
            None if self.context.is_parameter(name) => {
                Value { sum: self.sum_of(Variable::Named(name)), ..Value::new(Form::Unknown) }
            }
            None if self.context.is_open && self.context.lacks_value(name) => {
                let number = self.number(SOME_NUMBER);
                Value { sum: number.sum, ..Value::new(number.form) }
            }
            None => Value::new(Form::Symbol),
        }])
    }

    /// The unknown value of a call or an interval with these operands.
    fn computed(&self, operands: Value, span: Span) -> Value {
        let sum = self.sum_of(Variable::Nameless(span));
        let value = operands.unsolvable(Form::Unknown, None, span);
        Value { sum, hoisted: value.clause.uses.clone(), ..value }
    }

    fn interval(&self, mut lower: Value, mut upper: Value, span: Span) -> Value {
        let member = || Sum::unknown(Variable::Nameless(span));
        let above_lower = lower.sum.take().and_then(|lower| member().minus(&lower));
        let below_upper = upper.sum.take().and_then(|upper| upper.minus(&member()));
        let bounds = above_lower.into_iter().chain(below_upper);
        let mut value = self.computed(lower.absorb(upper), span);
        value.clause.inequalities.extend(bounds.map(|sum| Inequality { sum, source: span }));
        value
    }

    fn unary(&self, operator: UnaryOperator, operand: Value, span: Span) -> Option<Value> {
        let is_minus = operator == UnaryOperator::Minus;
        let negated = operand.sum.as_ref().and_then(|sum| sum.times(-1));
        match operand.form {
            // Only the least integer overflows, to itself.
            Form::Number(number) => Some(self.number(operator.apply(number).unwrap_or(number))),
            Form::Symbol if is_minus => Some(operand),
            Form::Symbol | Form::Inert => None,
            Form::Unknown | Form::Linear if is_minus => {
                Some(Value { form: Form::Linear, sum: negated, ..operand })
            }
            _ => {
                let sum = negated.filter(|_| is_minus && operand.is_bare());
                Some(operand.unsolvable(Form::Operation { bare: true }, sum, span))
            }
        }
    }

    fn binary(
        &self,
        operator: BinaryOperator,
        left: Value,
        right: Value,
        span: Span,
    ) -> Option<Value> {
        use BinaryOperator::*;
        let zero = Form::Number(0);
        let divides_by_zero = matches!(operator, Divide | Remainder) && right.form == zero;
        if !left.is_numeric() || !right.is_numeric() || divides_by_zero {
            return None;
        }
        let sum = left.sum.as_ref().zip(right.sum.as_ref()).and_then(|(a, b)| match operator {
            Add => a.clone().plus(b),
            Subtract => a.clone().minus(b),
            Multiply => left.factor().map_or_else(|| a.times(right.factor()?), |by| b.times(by)),
            _ => None,
        });
        // Clingo leaves a product with 0 as it is, even `0*1`.
        let is_simplified = operator != Multiply || (left.form != zero && right.form != zero);
        let bare = match operator {
            Multiply => left.is_bare() || right.is_bare(),
            _ => left.is_bare() && right.is_bare(),
        };
        match (left.form, right.form) {
            (Form::Number(a), Form::Number(b)) if is_simplified => {
                Some(self.number(operator.wrapping(a, b)?))
            }
            (Form::Number(_), Form::Unknown | Form::Linear)
            | (Form::Unknown | Form::Linear, Form::Number(_))
                if is_simplified && matches!(operator, Add | Subtract | Multiply) =>
            {
                Some(Value { form: Form::Linear, sum, ..left.absorb(right) })
            }
            _ => Some(left.absorb(right).unsolvable(Form::Operation { bare }, sum, span)),
        }
    }
}

fn distinct(values: Vec<Value>) -> Vec<Value> {
    if values.len() > 1 { values.into_iter().unique_by(Value::essence).collect() } else { values }
}

/// Joins each alternative of one term with each of another.
fn combine(
    mut left: Vec<Value>,
    mut right: Vec<Value>,
    join: impl Fn(Value, Value) -> Option<Value>,
) -> Expanded<Value> {
    if left.len() == 1 && right.len() == 1 {
        return Ok(join(left.remove(0), right.remove(0)).into_iter().collect());
    }
    let width = |values: &[Value]| values.iter().map(|it| it.clause.uses.len()).max().unwrap_or(0);
    limit_product(left.len(), right.len(), width(&left) + width(&right))?;
    let pairs = left.into_iter().cartesian_product(right);
    Ok(distinct(pairs.filter_map(|(left, right)| join(left, right)).collect()))
}

/// Fails if `left` alternatives times `right` ones, each with `width` variables, are too many. One
/// long pool is not: it is no larger than its text.
pub fn limit_product(left: usize, right: usize, width: usize) -> Result<(), TooManyVariants> {
    let variants = left.saturating_mul(right);
    let multiplies = left > 1 && right > 1 && variants > limits::POOL_EXPANSION;
    if multiplies || variants.saturating_mul(width) > EXPANDED_USES {
        return Err(TooManyVariants);
    }
    Ok(())
}
