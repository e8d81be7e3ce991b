//! Finds the statements that miss atoms which are grounded after them.

use std::sync::Arc;

use dashmap::DashMap;
use rustc_hash::FxBuildHasher;

use super::Stage;
use super::order::Site;
use crate::program::{Entry, Program, StatementRef};
use crate::syntax::ast::*;
use crate::syntax::{Region, Span};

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
