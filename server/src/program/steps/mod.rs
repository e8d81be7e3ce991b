//! When the statements of an incremental program are grounded.
//!
//! `<incmode>` grounds `base` with `check(0)`, and then `step(t)` with `check(t)` for t = 1, 2, ….

mod late;
mod order;
#[cfg(test)]
mod tests;

use itertools::Itertools;

use super::{Program, StatementRef};
use crate::syntax::ast::*;
use crate::syntax::{Name, plain_literals};
pub use late::{LateRead, Sources};

/// What the part of a statement says about when it is grounded.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Stage {
    Base,
    /// `#program step(t)`, with the name of its parameter.
    Step(Name),
    /// `#program check(t)`, likewise.
    Check(Name),
    Other,
}

impl Stage {
    pub fn of(part: Option<&Part>) -> Self {
        match part.map(|part| (part.name.as_str(), &part.parameters[..])) {
            None => Self::Base,
            Some(("step", &[(name, _)])) => Self::Step(name),
            Some(("check", &[(name, _)])) => Self::Check(name),
            Some(_) => Self::Other,
        }
    }

    pub fn parameter(self) -> Option<Name> {
        match self {
            Self::Step(name) | Self::Check(name) => Some(name),
            Self::Base | Self::Other => None,
        }
    }

    fn is_parameter(self, term: &Term) -> bool {
        matches!(term.kind, TermKind::Constant(name) if Some(name) == self.parameter())
    }

    /// The first step at which the part is grounded.
    pub fn first(self) -> i32 {
        matches!(self, Self::Step(_)).into()
    }
}

impl Program {
    pub fn stage(&self, at: StatementRef) -> Stage {
        Stage::of(self.part_of(at))
    }

    /// Those of the `#program` statements.
    pub fn stages(&self) -> impl Iterator<Item = Stage> {
        self.parts.iter().filter_map(|&at| match &self.statement(at).kind {
            StatementKind::Part(part) => Some(Stage::of(Some(part))),
            _ => None,
        })
    }

    /// Whether `#include <incmode>` decides what is grounded. A script's `main` would overrule it,
    /// and a `#const t` would take the place of each step's number.
    pub fn is_incremental(&self) -> bool {
        let is_overridden =
            |stage: Stage| stage.parameter().is_some_and(|it| self.default_of(it).is_some());
        self.has_incmode() && !self.has_main_script() && !self.stages().any(is_overridden)
    }

    /// The placeholder for the last step: `h`, unless the program uses that name. `None` if there
    /// is neither `<incmode>` nor a part `step(t)` or `check(t)`.
    pub fn horizon(&self) -> Option<Name> {
        if !self.has_incmode() && self.stages().all(|stage| stage.parameter().is_none()) {
            return None;
        }
        let longer = (0..).map(|primes| format!("horizon{}", "'".repeat(primes)));
        let names = std::iter::once("h".to_owned()).chain(longer);
        names.map(|name| Name::from(&name)).find(|&name| !self.is_taken(name))
    }

    /// Whether the body has `query(t)`, so that the rule applies only when no step is to come.
    pub fn waits_for_query(&self, rule: &Rule, stage: Stage) -> bool {
        plain_literals(&rule.body).filter_map(Literal::positive_atom).any(|atom| {
            let [row] = &*atom.rows else { return false };
            self.marks_horizon(atom.predicate(row)) && stage.is_parameter(&row[0])
        })
    }

    /// Whether this is a `query/1` that holds of the last step and of nothing else.
    pub fn marks_horizon(&self, predicate: Predicate) -> bool {
        self.is_incremental_query(predicate)
            && self.is_incremental()
            && self.has_plain_query(predicate)
    }

    /// Whether the program says no more of `query/1` than `<incmode>` does.
    pub fn has_plain_query(&self, query: Predicate) -> bool {
        let repeats_incmode = |at: StatementRef| {
            let [Rule { head: Head::Directive(external), body }] = self.statement(at).rules()
            else {
                return false;
            };
            let arguments = external.atom.iter().flat_map(Atom::terms);
            body.is_empty()
                && arguments.exactly_one().is_ok_and(|it| self.stage(at).is_parameter(it))
        };
        self.entry(query).is_none_or(|entry| entry.definitions().all(repeats_incmode))
    }
}
