//! Finds the variables that clingo calls unsafe.

use super::lazy::{Edits, Revisable};
use crate::program::{Program, StatementRef};
use crate::syntax::Span;
use crate::syntax::ast::*;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unsafe {
    pub at: StatementRef,
    /// The variable, relative to the statement.
    pub span: Span,
    /// Why it is not bound.
    pub message: String,
}

pub struct Findings(Vec<Unsafe>);

impl Revisable for Findings {
    fn compute(program: &Program) -> Self {
        let mut found = Vec::new();
        for (at, placed) in program.statements().filter(|(_, it)| it.statement.error.is_none()) {
            for rule in placed.statement.rules().iter().filter(|rule| rule.body.is_empty()) {
                let Head::Disjunction(disjuncts) = &rule.head else { continue };
                let plain = disjuncts.iter().filter(|disjunct| disjunct.condition.is_none());
                for term in plain.filter_map(|it| it.literal.atom()).flat_map(Atom::terms) {
                    if let TermKind::Variable(name) = term.kind {
                        let message = format!("`{name}` is unsafe: the rule has no body");
                        found.push(Unsafe { at, span: term.span, message });
                    }
                }
            }
        }
        Self(found)
    }

    fn revise(&self, program: &Program, _: &Edits) -> Self {
        Self::compute(program)
    }
}

impl Findings {
    pub fn unsafe_variables(&self, _: &Program) -> Vec<Unsafe> {
        self.0.clone()
    }

    pub fn over_limit(&self, _: &Program) -> Vec<StatementRef> {
        Vec::new()
    }
}

/// The literal or aggregate that binds the variable at `variable`.
pub fn binder(_: &Program, _: StatementRef, _variable: Span) -> Option<Span> {
    None
}
