//! When the statements of an incremental program are grounded, and which of them miss atoms that
//! are grounded later.
//!
//! `<incmode>` grounds `base` with `check(0)`, and then `step(t)` with `check(t)` for t = 1, 2, ….

mod order;

use std::sync::Arc;

use dashmap::DashMap;
use itertools::Itertools;
use rustc_hash::FxBuildHasher;

use super::{Entry, Program, StatementRef};
use crate::syntax::ast::*;
use crate::syntax::{Name, Region, Span, plain_literals};
use order::Site;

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

/// An atom in a statement that may stand for one which is only grounded after that statement.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LateRead {
    pub predicate: Predicate,
    /// The span of the atom's name in its statement.
    pub span: Span,
    /// Whether it is in the head, so that the statement defines it early rather than reads it.
    pub is_head: bool,
    /// The first statement that may add it. `None` for the `query/1` of `<incmode>`.
    pub source: Option<StatementRef>,
}

/// For each predicate, its definitions outside `base`, in order.
pub type Sources = DashMap<Predicate, Arc<[StatementRef]>, FxBuildHasher>;

impl Program {
    pub fn stage(&self, at: StatementRef) -> Stage {
        Stage::of(self.part_of(at))
    }

    fn stages(&self) -> impl Iterator<Item = Stage> {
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

    /// Whether a script may define `main`, which then decides what is grounded.
    pub fn has_main_script(&self) -> bool {
        self.scripts.iter().any(|&at| {
            let text = self.source(at.file).slice(self.location(at).span);
            text.split(|it: char| !it.is_alphanumeric() && it != '_').contains(&"main")
        })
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

    /// The atoms of a statement that a later grounding may add, too late for the statement to see.
    /// Without `<incmode>` any other part may come later.
    pub fn late_reads(&self, at: StatementRef) -> Vec<LateRead> {
        let rules = self.statement(at).rules();
        if rules.is_empty() || self.parts.is_empty() && !self.has_incmode() {
            return Vec::new();
        }
        let (stage, is_incremental) = (self.stage(at), self.is_incremental());
        let mut found = Vec::new();
        for rule in rules {
            let is_last = self.waits_for_query(rule, stage);
            for_each_row(rule, &mut |atom, row, condition, is_head| {
                let predicate = atom.predicate(row);
                let site = Site { program: self, at, stage, body: &rule.body, condition, row };
                let late = |source| LateRead { predicate, span: atom.span, is_head, source };
                if is_last && !is_head {
                    return;
                }
                if self.is_incremental_query(predicate) && !site.is_past(&row[0], 0) {
                    return found.push(late(None));
                }
                let sources = self.entry(predicate).map(|entry| self.late_sources(entry));
                let mut sources = sources.iter().flat_map(|all| all.iter().copied());
                let source = sources.find(|&it| self.may_add(it, predicate, &site, is_incremental));
                found.extend(source.map(Some).map(late));
            });
        }
        found.dedup();
        found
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

    fn late_sources(&self, entry: &Entry) -> Arc<[StatementRef]> {
        if let Some(known) = self.findings.sources.get(&entry.predicate) {
            return Arc::clone(&known);
        }
        let rules = entry.rules.iter().copied().filter(|&at| self.part_of(at).is_some());
        let sources: Arc<[_]> =
            self.in_order(rules.chain(self.split_by_part(&entry.facts).1)).into();
        self.findings.sources.insert(entry.predicate, Arc::clone(&sources));
        sources
    }

    /// Whether statement `at` may add an atom for `reader` after that was grounded.
    fn may_add(
        &self,
        at: StatementRef,
        predicate: Predicate,
        reader: &Site,
        is_incremental: bool,
    ) -> bool {
        let stage = self.stage(at);
        if is_incremental && stage == Stage::Other {
            return false;
        }
        let is_late = |body, condition, row| {
            let head = Site { program: self, at, stage, body, condition, row };
            !reader.excludes(&head) && !(is_incremental && reader.follows(&head))
        };
        match &self.statement(at).kind {
            StatementKind::Fact(atom) => atom.rows_of(predicate).any(|row| is_late(&[], &[], row)),
            StatementKind::Rule(rule) => {
                let mut found = false;
                for_each_row(rule, &mut |atom, row, condition, is_head| {
                    found |= is_head
                        && atom.predicate(row) == predicate
                        && is_late(&rule.body, condition, row);
                });
                found
            }
            _ => false,
        }
    }
}

/// Visits each row of each atom with the condition of its element, and whether the rule defines it.
fn for_each_row<'a>(
    rule: &'a Rule,
    visit: &mut impl FnMut(&'a Atom, &'a [Term], &'a [Literal], bool),
) {
    let mut rows = |atom: &'a Atom, condition, is_head| {
        atom.rows.iter().for_each(|row| visit(atom, row, condition, is_head));
    };
    if let Head::Directive(directive) = &rule.head {
        let is_external = directive.kind == DirectiveKind::External;
        directive.atom.iter().for_each(|atom| rows(atom, &[], is_external));
    }
    let heads: Vec<_> = rule.derivations().map(|head| head.atom.span).collect();
    let mut literal = |literal: &'a Literal, condition| {
        if let Some(atom) = literal.atom() {
            rows(atom, condition, heads.binary_search(&atom.span).is_ok());
        }
    };
    rule.regions(&mut |region| match region {
        Region::Literal(plain) => literal(plain, &[]),
        Region::Local(scope) => scope.literals().for_each(|it| literal(it, scope.condition)),
        Region::Term(_) => {}
    });
}
