//! Rules in the form in which their instances are sought: without pools, with a variable for each
//! interval, and with a formula for each literal.

mod bodies;
mod clauses;
mod lower;

use std::rc::Rc;

pub use clauses::{clauses, costs, violations};

use crate::logic::{Formula, Term, Var, Variables};
use crate::program::StatementRef;
use crate::syntax::ast::{AggregateFunction, Predicate, Relation, Sign};
use crate::syntax::{Name, Span};

/// One way in which a statement supports an atom, or is violated.
pub struct Clause {
    pub at: StatementRef,
    pub force: Force,
    /// That of the head, if it is an atom.
    pub predicate: Option<Predicate>,
    /// The terms of the head, each with a variable for its value.
    pub head: Vec<(Var, Term)>,
    pub body: Scope,
    /// The clauses of one statement share them.
    pub variables: Rc<Variables>,
    /// The programmer's names, in order of appearance. The parameter of a part is one.
    pub names: Vec<(Name, Var)>,
}

pub enum Force {
    Must,
    Choice,
    /// With the instances of the disjunction's atoms, whose tuples are these atoms.
    Disjunct(Vec<Element>),
    External,
    /// The head is one term, which `#show` prints.
    Shown,
    /// The statement has a theory atom, a script's function, or too many pools.
    Opaque,
}

/// A conjunction, with the variables that its instances give values.
#[derive(Clone, Default)]
pub struct Scope {
    pub vars: Vec<Var>,
    pub items: Vec<Item>,
}

#[derive(Clone)]
pub struct Item {
    pub formula: Formula,
    pub span: Span,
    pub kind: Kind,
}

#[derive(Clone)]
pub enum Kind {
    /// Each term has at most one value. A variable that is not of the scope stands for `_`.
    Atom(Sign, Predicate, Vec<Term>),
    Comparison,
    /// Gives the variable of an interval its values.
    Range,
    /// Ties the head's variables, or the step, to the others. It fails only where there is no instance.
    Frame,
    Aggregate(Aggregate),
    /// The alternatives of the condition, and those of the literal.
    Conditional(Vec<Scope>, Vec<Scope>),
}

#[derive(Clone)]
pub struct Aggregate {
    pub sign: Sign,
    pub function: AggregateFunction,
    /// Whether it is the brace form, whose tuples are of no interest.
    pub counts_literals: bool,
    /// Each reads `aggregate relation term`.
    pub guards: Vec<(Relation, Term)>,
    pub elements: Vec<Element>,
}

#[derive(Clone)]
pub struct Element {
    pub tuple: Vec<Term>,
    pub condition: Scope,
}

impl Item {
    pub fn is_positive_atom(&self) -> bool {
        matches!(self.kind, Kind::Atom(Sign::Positive, ..))
    }

    /// The scopes inside an aggregate or a conditional literal.
    pub fn scopes(&self) -> Vec<&Scope> {
        match &self.kind {
            Kind::Aggregate(it) => it.elements.iter().map(|it| &it.condition).collect(),
            Kind::Conditional(conditions, literals) => conditions.iter().chain(literals).collect(),
            _ => Vec::new(),
        }
    }
}

impl Scope {
    pub fn formulas(&self) -> impl Iterator<Item = &Formula> {
        self.items.iter().map(|item| &item.formula)
    }

    /// The items that the programmer wrote.
    pub fn literals(&self) -> impl Iterator<Item = &Item> {
        self.items.iter().filter(|item| !matches!(item.kind, Kind::Range | Kind::Frame))
    }

    fn conjunction(&self) -> Formula {
        Formula::And(self.formulas().cloned().collect())
    }

    fn join(mut self, other: &Self) -> Self {
        self.vars
            .extend(other.vars.iter().filter(|it| !self.vars.contains(it)).collect::<Vec<_>>());
        self.items.extend_from_slice(&other.items);
        self
    }
}
