//! A statement in the form in which clingo grounds it.

use std::rc::Rc;

use super::term::{self, Term, Var};
use crate::program::StatementRef;
use crate::syntax::ast::{AggregateFunction, DirectiveKind, Relation, Sign};
use crate::syntax::{Name, Span};

/// Stands for a predicate, or for one with its `_` arguments projected away.
pub type TableId = usize;

pub type Conjunction = Vec<Rc<Literal>>;

/// One alternative of a statement's pools, in one step.
pub struct Clause {
    pub at: StatementRef,
    pub step: Option<i32>,
    pub head: Head,
    /// A head with elements is its last literal.
    pub body: Conjunction,
    /// The programmer's name for each variable that has one.
    pub names: Rc<[Option<Name>]>,
    /// Whether it projects a `_` away. That costs the statement, but makes no instances of it.
    pub is_projection: bool,
    /// Whether clingo may make other instances of it than are counted here.
    pub is_rough: bool,
}

/// One way in which a statement makes atoms possible.
pub struct Derivation {
    pub at: StatementRef,
    /// The last step whose atoms it sees.
    pub now: i32,
    pub atom: Atom,
    /// With the condition of the atom's element.
    pub body: Conjunction,
    pub names: Rc<[Option<Name>]>,
    /// Whether a body of facts makes the atom one.
    pub is_definite: bool,
}

#[derive(Clone)]
pub enum Head {
    Atom(Atom),
    /// One without bounds and conditions.
    Choice(Vec<Atom>),
    /// A constraint has no atoms.
    Disjunction(Vec<Atom>),
    Elements,
    Directive(DirectiveKind, Vec<Term>),
}

#[derive(Clone)]
pub struct Atom {
    pub table: TableId,
    pub arguments: Box<[Term]>,
}

pub struct Literal {
    pub kind: Kind,
    pub span: Span,
}

pub enum Kind {
    /// Its arguments are patterns. Other arithmetic has moved into equations.
    Match(Atom),
    Negation(Negation, Atom),
    Comparison(Term, Relation, Term),
    Range(Var, Term, Term),
    Aggregate(Aggregate),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Negation {
    Not,
    NotNot,
    /// As `Not`, but an atom that a recursion has not derived yet is false for now.
    Missing,
}

pub struct Aggregate {
    pub form: Form,
    pub sign: Sign,
    /// Each reads `aggregate relation term`.
    pub guards: Vec<(Relation, Term)>,
    pub elements: Vec<Element>,
    /// The global variables in the elements.
    pub outer: Vec<Var>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Function(AggregateFunction),
    /// `a : b`, read as `#count { : b, not a } <= 0`.
    Conditional,
    /// A head or a theory atom. The grounder decides nothing about it.
    Collection,
}

pub struct Element {
    pub tuple: Vec<Term>,
    pub condition: Conjunction,
}

impl Clause {
    /// The last step whose atoms it sees. One projection serves all steps.
    pub fn now(&self) -> i32 {
        if self.is_projection { i32::MAX } else { self.step.unwrap_or(0) }
    }
}

impl Head {
    pub fn atoms(&self) -> &[Atom] {
        match self {
            Self::Atom(atom) => std::slice::from_ref(atom),
            Self::Choice(atoms) | Self::Disjunction(atoms) => atoms,
            Self::Elements | Self::Directive(..) => &[],
        }
    }

    pub fn terms(&self) -> Vec<&Term> {
        match self {
            Self::Directive(_, terms) => terms.iter().collect(),
            _ => self.atoms().iter().flat_map(|it| &it.arguments).collect(),
        }
    }
}

impl Literal {
    /// Of an aggregate, only the global ones.
    pub fn variables(&self) -> Vec<Var> {
        match &self.kind {
            Kind::Match(atom) | Kind::Negation(_, atom) => term::variables(&atom.arguments),
            Kind::Comparison(left, _, right) => term::variables([left, right]),
            Kind::Range(var, low, high) => term::variables([&Term::Variable(*var), low, high]),
            Kind::Aggregate(aggregate) => {
                let mut found = aggregate.outer.clone();
                aggregate.guards.iter().for_each(|it| it.1.collect_variables(&mut found));
                found
            }
        }
    }

    /// The tables that it reads.
    pub fn tables(&self) -> Vec<TableId> {
        match &self.kind {
            Kind::Match(atom) | Kind::Negation(_, atom) => vec![atom.table],
            Kind::Aggregate(aggregate) => {
                let literals = aggregate.elements.iter().flat_map(|it| &it.condition);
                literals.flat_map(|literal| literal.tables()).collect()
            }
            Kind::Comparison(..) | Kind::Range(..) => Vec::new(),
        }
    }
}
