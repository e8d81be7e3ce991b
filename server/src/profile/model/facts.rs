//! The plain facts, which go straight into tables.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::catalog::Catalog;
use super::clause::TableId;
use super::literals::Lowering;
use super::steps_of;
use crate::derive::Subject;
use crate::logic::evaluate::Value;
use crate::profile::tables::Table;
use crate::program::StatementRef;
use crate::syntax::ast::{Predicate, StatementKind};

#[derive(Clone, Default)]
pub struct Facts {
    /// Knows their predicates, and no others.
    pub catalog: Catalog,
    pub tables: FxHashMap<TableId, Rc<Table>>,
    /// For each table that has facts.
    pub firsts: FxHashMap<TableId, StatementRef>,
}

impl Facts {
    /// The `query` of `<incmode>` is possible in each step, and is among them for that reason.
    pub fn of(subject: &Subject) -> Self {
        let (mut catalog, mut firsts) = (Catalog::default(), FxHashMap::default());
        let mut tables = FxHashMap::<TableId, Table>::default();
        for (at, placed) in subject.program.statements() {
            let StatementKind::Fact(atom) = &placed.statement.kind else { continue };
            for step in steps_of(subject, at) {
                let mut lowering = Lowering::new(&mut catalog, &subject.constants, step, vec![]);
                for row in &atom.rows {
                    let table = lowering.catalog.table(atom.predicate(row));
                    let values =
                        row.iter().filter_map(|it| lowering.term(it, &mut vec![]).value(&[]));
                    tables.entry(table).or_default().insert(values.collect(), true);
                    firsts.entry(table).or_insert(at);
                }
            }
        }
        for step in subject.horizon.into_iter().flat_map(|last| 0..=last) {
            let query = catalog.table(Predicate { name: "query".into(), arity: 1, negated: false });
            tables.entry(query).or_default().insert([Value::Integer(step)].into(), false);
        }
        let tables = tables.into_iter().map(|(id, table)| (id, Rc::new(table))).collect();
        Self { catalog, tables, firsts }
    }
}
