//! The plain facts, which go straight into tables.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::calendar::Calendar;
use super::catalog::Catalog;
use super::clause::{Atom, TableId};
use super::lowering::Lowering;
use super::steps_of;
use super::term::{self, Term};
use crate::derive::Subject;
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
    /// Empty without `<incmode>`.
    pub calendar: Calendar,
}

impl Facts {
    /// The `query` of `<incmode>` is possible in each step, and is among them for that reason.
    pub fn of(subject: &Subject) -> Self {
        let (mut catalog, mut firsts) = (Catalog::default(), FxHashMap::default());
        let (mut tables, mut calendar) =
            (FxHashMap::<TableId, Table>::default(), Calendar::default());
        let mut add = |atom: Atom, step: i32, is_fact: bool| {
            let row = term::values(&atom.arguments, &[])?;
            if subject.horizon.is_some() {
                calendar.enter(&atom, step);
            }
            Some(tables.entry(atom.table).or_default().insert(row.into(), is_fact))
        };
        for (at, placed) in subject.program.statements() {
            let StatementKind::Fact(atom) = &placed.statement.kind else { continue };
            for step in steps_of(subject, at) {
                let mut lowering = Lowering::new(&mut catalog, &subject.constants, step, vec![]);
                for row in &atom.rows {
                    let table = lowering.catalog.table(atom.predicate(row));
                    let arguments = row.iter().map(|it| lowering.term(it, &mut vec![])).collect();
                    if add(Atom { table, arguments }, step.map_or(0, |it| it.1), true).is_some() {
                        firsts.entry(table).or_insert(at);
                    }
                }
            }
        }
        for step in subject.horizon.into_iter().flat_map(|last| 0..=last) {
            let query = catalog.table(Predicate { name: "query".into(), arity: 1, negated: false });
            add(Atom { table: query, arguments: [Term::number(step)].into() }, step, false);
        }
        let tables = tables.into_iter().map(|(id, table)| (id, Rc::new(table))).collect();
        Self { catalog, tables, firsts, calendar }
    }
}
