//! Numbers the predicates, and their projections.

use rustc_hash::FxHashMap;

use super::clause::TableId;
use super::term::{Term, Var};
use crate::syntax::ast::Predicate;

/// clingo reads `p(X,_)` as `aux(X)`, and adds `aux(A) :- p(A,B).` once for all statements.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Projection {
    pub of: TableId,
    pub pattern: Box<[Term]>,
    pub kept: Vec<Var>,
}

#[derive(Clone, Default)]
pub struct Catalog {
    /// For each table. A projection has none.
    pub predicates: Vec<Option<Predicate>>,
    ids: FxHashMap<Predicate, TableId>,
    projections: FxHashMap<Projection, TableId>,
}

impl Catalog {
    pub fn table(&mut self, predicate: Predicate) -> TableId {
        *self.ids.entry(predicate).or_insert_with(|| {
            self.predicates.push(Some(predicate));
            self.predicates.len() - 1
        })
    }

    pub fn find(&self, predicate: Predicate) -> Option<TableId> {
        self.ids.get(&predicate).copied()
    }

    /// With whether it is new.
    pub fn projection(&mut self, projection: &Projection) -> (TableId, bool) {
        if let Some(&known) = self.projections.get(projection) {
            return (known, false);
        }
        self.projections.insert(projection.clone(), self.predicates.len());
        self.predicates.push(None);
        (self.predicates.len() - 1, true)
    }
}
