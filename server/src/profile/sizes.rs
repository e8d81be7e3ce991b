//! What things add to the ground program, counted in the numbers of clingo's aspif format, and about
//! how long clingo takes over them.

use super::model::{Form, Head};
use crate::syntax::ast::{AggregateFunction, DirectiveKind};

/// A rule with one atom in its head and an empty body.
pub const RULE: f64 = 5.0;

/// The ground elements of an aggregate that are left to the solver.
#[derive(Clone, Copy, Default)]
pub struct Elements {
    tuples: f64,
    conditions: f64,
    literals: f64,
    /// Of the rules for the tuples that are more than one literal.
    auxiliary: f64,
}

impl Elements {
    /// Adds tuples that have so many conditions, with so many literals in all.
    pub fn add(&mut self, tuples: f64, conditions: f64, literals: f64) {
        self.tuples += tuples;
        self.conditions += conditions;
        self.literals += literals;
        if literals > tuples {
            self.auxiliary += RULE * conditions + literals;
        }
    }
}

pub fn instance(head: &Head, literals: f64) -> f64 {
    match head {
        Head::Disjunction(atoms) => RULE - 1.0 + atoms.len() as f64 + literals,
        Head::Directive(DirectiveKind::External, _) => 2.0,
        Head::Directive(DirectiveKind::Cost, _) if literals <= 1.0 => 2.0,
        Head::Directive(DirectiveKind::Cost, _) => 2.0 + RULE + literals,
        Head::Elements => RULE + literals - 1.0,
        _ => RULE + literals,
    }
}

/// Each bound from above or below, of which there are so many `sides`, lists all tuples anew.
pub fn aggregate(form: Form, it: Elements, sides: f64) -> f64 {
    let bounds = |each: f64| sides * (2.0 * RULE + each * it.tuples);
    match form {
        Form::Function(AggregateFunction::Min | AggregateFunction::Max) => {
            it.auxiliary + bounds(RULE / 2.0)
        }
        Form::Function(_) => it.auxiliary + bounds(2.0),
        Form::Conditional => RULE + it.conditions + (it.literals - it.conditions) * 4.0 * RULE,
        Form::Collection => {
            let counted = if sides > 0.0 { 2.0 * it.literals + it.auxiliary } else { 0.0 };
            (RULE + 1.0) * it.conditions + it.literals + counted + bounds(2.0)
        }
    }
}

/// What clingo does for a statement.
#[derive(Clone, Copy, Default)]
pub struct Labour {
    pub matches: f64,
    pub tests: f64,
    /// The instances of bodies that it finds, whether or not they reach the ground program.
    pub bodies: f64,
    pub elements: f64,
    pub size: f64,
}

impl Labour {
    /// About nanoseconds. Only the ratios matter, which differ little between machines.
    pub fn effort(self) -> f64 {
        40.0 * self.matches
            + 30.0 * self.tests
            + 200.0 * self.bodies
            + 700.0 * self.elements
            + 70.0 * self.size
    }
}
