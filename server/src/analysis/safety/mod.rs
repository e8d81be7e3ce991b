//! Finds the variables that clingo 5.8 calls unsafe.
//!
//! Most rules are `plain`ly safe. The others are taken apart: `terms` and `literals` say what each
//! piece can bind and needs bound, `scopes` sorts the pieces into the rule's global and local
//! scopes, `binding` and `bounds` work out what gets bound, `check` does that for every variant of
//! the rule's pools, and `explain` words the outcome.

mod binding;
mod bounds;
mod check;
mod clause;
mod explain;
mod literals;
mod plain;
mod scopes;
mod terms;
#[cfg(test)]
mod tests;

use rustc_hash::{FxHashMap, FxHashSet};

use super::lazy::{Edits, Revisable};
use crate::program::{Program, StatementRef};
use crate::syntax::Span;
use crate::syntax::ast::{Rule, TermKind};
use terms::{Context, TooManyVariants};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unsafe {
    pub at: StatementRef,
    /// The variable, relative to the statement.
    pub span: Span,
    /// Why it is not bound.
    pub message: String,
}

type ByStatement = FxHashMap<StatementRef, Vec<Unsafe>>;

/// The outcome of checking every statement of a program.
#[derive(Clone, Default)]
pub struct Findings {
    /// With integers for the constants that lack a value.
    unsafe_variables: ByStatement,
    as_written: ByStatement,
    over_limit: FxHashSet<StatementRef>,
    /// The statements for which the values of constants matter.
    contingent: FxHashSet<StatementRef>,
}

impl Revisable for Findings {
    fn compute(program: &Program) -> Self {
        let mut findings = Self::default();
        program.statements().for_each(|(at, _)| findings.check(program, at));
        findings
    }

    fn revise(&self, program: &Program, edits: &Edits) -> Self {
        let mut findings = self.clone();
        let mut unchecked = FxHashSet::default();
        if edits.changed_context() {
            unchecked.clone_from(&self.contingent);
        }
        for delta in edits.iter() {
            for (at, _) in &delta.removed {
                findings.forget(*at);
                unchecked.remove(at);
            }
            unchecked.extend(delta.added.iter().map(|(at, _)| *at));
        }
        for at in unchecked {
            findings.forget(at);
            findings.check(program, at);
        }
        findings
    }
}

impl Findings {
    pub fn unsafe_variables(&self, program: &Program) -> Vec<Unsafe> {
        in_order(program, &self.unsafe_variables)
    }

    pub fn as_written(&self, program: &Program) -> Vec<Unsafe> {
        in_order(program, &self.as_written)
    }

    pub fn over_limit(&self, program: &Program) -> Vec<StatementRef> {
        program.in_order(self.over_limit.iter().copied())
    }

    fn forget(&mut self, at: StatementRef) {
        self.unsafe_variables.remove(&at);
        self.as_written.remove(&at);
        self.over_limit.remove(&at);
        self.contingent.remove(&at);
    }

    fn check(&mut self, program: &Program, at: StatementRef) {
        let statement = program.statement(at);
        let rules = if statement.error.is_none() { statement.rules() } else { &[] };
        for rule in rules.iter().filter(|rule| !plain::is_plainly_safe(rule)) {
            if has_constants(rule) {
                self.contingent.insert(at);
            }
            let Ok(outcomes) = both_readings(program, at, rule) else {
                self.over_limit.insert(at);
                continue;
            };
            let lists = [&mut self.unsafe_variables, &mut self.as_written];
            for (list, found) in lists.into_iter().zip(outcomes).filter(|it| !it.1.is_empty()) {
                list.entry(at).or_default().extend(found);
            }
        }
    }
}

fn both_readings(
    program: &Program,
    at: StatementRef,
    rule: &Rule,
) -> Result<[Vec<Unsafe>; 2], TooManyVariants> {
    let read = |context| {
        let unbound = check::unbound_variables(context, rule)?;
        Ok(unbound.iter().map(|it| explain::explain(program, at, it)).collect::<Vec<_>>())
    };
    let context = Context::of(program, at);
    let open = read(context)?;
    let written = if has_constants(rule) { read(context.as_written())? } else { open.clone() };
    Ok([open, written])
}

fn in_order(program: &Program, found: &ByStatement) -> Vec<Unsafe> {
    let statements = program.in_order(found.keys().copied());
    statements.iter().flat_map(|at| &found[at]).cloned().collect()
}

fn has_constants(rule: &Rule) -> bool {
    let mut found = false;
    rule.walk(&mut |term| found |= matches!(term.kind, TermKind::Constant(_)));
    found
}

/// The literal or aggregate that binds the variable at the span `variable` of a statement.
pub fn binder(program: &Program, at: StatementRef, variable: Span) -> Option<Span> {
    let context = Context::of(program, at);
    program.statement(at).rules().iter().find_map(|rule| check::binder(context, rule, variable))
}
