//! What things add to the ground program, counted in the numbers of clingo's aspif format.

use super::model::{Form, Head};
use crate::syntax::ast::{AggregateFunction, DirectiveKind};

/// A rule with one atom in its head and an empty body, after the number that marks a rule.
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
        Head::Choice(atoms) | Head::Disjunction(atoms) => {
            RULE - 1.0 + atoms.len() as f64 + literals
        }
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
            // The atoms without a condition share a rule. Each other has its own, and one to count it.
            let own = (RULE + 2.0) * it.conditions.min(it.literals) + it.literals;
            let counted = if sides > 0.0 { own + 3.0 * RULE } else { 0.0 };
            it.conditions + own + counted + bounds(2.0)
        }
    }
}
