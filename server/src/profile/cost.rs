//! What a profile says.

use super::labour::{Labour, Task};
use crate::logic::evaluate::Value;
use crate::program::StatementRef;
use crate::solvers::Failure;
use crate::syntax::ast::{AggregateFunction, Predicate};
use crate::syntax::{Name, Span};

#[derive(Clone, Debug, Default)]
pub struct Profile {
    /// The costliest first.
    pub statements: Vec<Cost>,
    /// The largest first.
    pub predicates: Vec<Extent>,
    pub omissions: Vec<Omission>,
    /// False if the deadline cut it short, or a recursion was not followed to its end.
    pub finished: bool,
    /// The last step of `<incmode>` that is counted.
    pub horizon: Option<i32>,
    /// Why clingo gave no atoms, so that all counts are estimates.
    pub failure: Option<Failure>,
}

#[derive(Clone, Debug)]
pub struct Cost {
    pub at: StatementRef,
    /// The plain facts of a predicate have one cost, at the first of them.
    pub facts_of: Option<Predicate>,
    /// Those that reach the ground program.
    pub instances: f64,
    /// About the numbers that it adds to the ground program in aspif.
    pub size: f64,
    /// About the matches that clingo tries.
    pub work: f64,
    /// About the nanoseconds that all of its `labour` takes.
    pub effort: f64,
    pub labour: Labour,
    /// Whether `instances` may differ from clingo's.
    pub estimated: bool,
    /// Whether it rests on a recursion that was not followed to its end.
    pub at_least: bool,
    pub causes: Vec<Cause>,
    pub growth: Vec<Growth>,
}

#[derive(Clone, Debug)]
pub struct Extent {
    pub predicate: Predicate,
    /// The possible ones, with the facts.
    pub atoms: f64,
    pub facts: f64,
    pub estimated: bool,
    pub at_least: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Omission {
    pub at: StatementRef,
    pub reason: Reason,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Reason {
    /// A syntax error, or an unsafe variable.
    Error,
    /// It calls a function of a script.
    Call,
    /// A script's `main` decides what is grounded.
    Main,
    /// Its `#program` part is not grounded.
    Part,
    /// It has too many pools, or binds a variable in a way that is not followed.
    Intricate,
    /// It is counted, but not what a theory makes of it.
    Theory,
}

/// Why a statement costs what it does. Spans are relative to it.
#[derive(Clone, Debug)]
pub enum Cause {
    /// The choices of values that multiply, in the order in which clingo makes them.
    Product(Vec<Factor>),
    /// A test that comes after the values are chosen, and passes this part of them.
    Filter(Span, f64),
    /// An aggregate that is assigned has so many values for each key, and so many elements.
    Values { function: AggregateFunction, values: f64, elements: f64 },
    /// An aggregate, a condition or a head is grounded so many times, each with so many elements.
    Elements { span: Span, times: f64, elements: f64 },
    /// A recursion keeps making larger values, as in these atoms.
    Growing { atoms: Vec<Value>, is_endless: bool },
}

#[derive(Clone, Debug)]
pub struct Factor {
    /// The literal that gives the values.
    pub span: Span,
    /// In the order of the text. An interval or a `_` has none.
    pub names: Vec<Name>,
    /// For each combination of the earlier factors.
    pub values: f64,
    /// Whether they depend on an earlier factor.
    pub is_tied: bool,
}

#[derive(Clone, Copy, Debug)]
pub enum Growth {
    /// The cost is about this power of the constant.
    Power(Name, u32),
    /// It outgrows every power.
    Exponential(Name),
    /// The last step adds so many instances, and the cost of a step is about this power of its number.
    Steps { parameter: Name, added: f64, power: u32 },
}

impl Profile {
    pub fn size(&self) -> f64 {
        self.total(|cost| cost.size)
    }

    pub fn work(&self) -> f64 {
        self.total(|cost| cost.work)
    }

    pub fn effort(&self) -> f64 {
        self.total(|cost| cost.effort)
    }

    pub fn instances(&self) -> f64 {
        self.total(|cost| cost.instances)
    }

    fn total(&self, part: fn(&Cost) -> f64) -> f64 {
        self.statements.iter().fold(0.0, |sum, cost| sum + part(cost))
    }
}

impl Cost {
    pub(super) fn nothing(at: StatementRef) -> Self {
        Self {
            at,
            facts_of: None,
            instances: 0.0,
            size: 0.0,
            work: 0.0,
            effort: 0.0,
            labour: Labour::default(),
            estimated: false,
            at_least: false,
            causes: Vec::new(),
            growth: Vec::new(),
        }
    }

    pub(super) fn charge(&mut self, labour: Labour) {
        self.labour += labour;
        self.size += labour.times(Task::Size);
        self.work += labour.matches();
        self.effort += labour.effort();
    }

    pub fn is_endless(&self) -> bool {
        self.causes.iter().any(|it| matches!(it, Cause::Growing { is_endless: true, .. }))
    }
}
