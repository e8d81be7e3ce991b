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

/// The definitions of a predicate outside `base`.
#[derive(Debug)]
pub struct Additions {
    /// In order.
    statements: Vec<StatementRef>,
    /// For each argument, an offset c if all their heads have at least `t + c` there at step t. It
    /// spares most readers a look at each head.
    offsets: Vec<Option<i64>>,
}

pub type Sources = DashMap<Predicate, Arc<Additions>, FxBuildHasher>;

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
                let source = self
                    .entry(predicate)
                    .and_then(|it| self.late_source(it, &site, is_incremental));
                found.extend(source.map(Some).map(late));
            });
        }
        found.dedup();
        found
    }

    /// The first statement that may add an atom for `reader` after that was grounded.
    fn late_source(
        &self,
        entry: &Entry,
        reader: &Site,
        is_incremental: bool,
    ) -> Option<StatementRef> {
        let additions = self.additions(entry);
        let mut columns = reader.row.iter().zip(&additions.offsets);
        if is_incremental
            && columns.any(|(term, offset)| offset.is_some_and(|it| reader.is_past(term, it)))
        {
            return None;
        }
        let is_late = |head: &Site| match is_incremental {
            true => head.stage != Stage::Other && !reader.excludes(head) && !reader.follows(head),
            false => !reader.excludes(head),
        };
        additions
            .statements
            .iter()
            .copied()
            .find(|&at| self.heads(at, entry.predicate).iter().any(is_late))
    }

    fn additions(&self, entry: &Entry) -> Arc<Additions> {
        if let Some(known) = self.findings.sources.get(&entry.predicate) {
            return Arc::clone(&known);
        }
        let rules = entry.rules.iter().copied().filter(|&at| self.part_of(at).is_some());
        let statements = self.in_order(rules.chain(self.split_by_part(&entry.facts).1));
        let heads: Vec<_> =
            statements.iter().flat_map(|&at| self.heads(at, entry.predicate)).collect();
        // A head without an offset gives `None`, which is the least.
        let least = |column| heads.iter().map(|head| head.step_offset(&head.row[column])).min()?;
        let offsets = (0..entry.predicate.arity as usize).map(least).collect();
        let additions = Arc::new(Additions { statements, offsets });
        self.findings.sources.insert(entry.predicate, Arc::clone(&additions));
        additions
    }

    /// The atoms of the predicate that a statement defines.
    fn heads(&self, at: StatementRef, predicate: Predicate) -> Vec<Site<'_>> {
        let stage = self.stage(at);
        let site = |body, condition, row| Site { program: self, at, stage, body, condition, row };
        let mut heads = Vec::new();
        match &self.statement(at).kind {
            StatementKind::Fact(atom) => {
                heads.extend(atom.rows_of(predicate).map(|row| site(&[], &[], row)))
            }
            StatementKind::Rule(rule) => {
                for_each_row(rule, &mut |atom, row, condition, is_head| {
                    if is_head && atom.predicate(row) == predicate {
                        heads.push(site(&rule.body, condition, row));
                    }
                })
            }
            _ => {}
        }
        heads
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
