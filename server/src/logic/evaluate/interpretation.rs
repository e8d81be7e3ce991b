use std::collections::BTreeMap;
use std::sync::OnceLock;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::Value;
use crate::syntax::ast::Predicate;

/// A finite set of ground atoms. Values that cannot be atoms, such as numbers, are left out.
#[derive(Debug, Default)]
pub struct Interpretation(BTreeMap<Predicate, Table>);

#[derive(Debug)]
struct Table {
    /// Sorted.
    atoms: Vec<Value>,
    /// For each argument, the atoms that have each value there. A join builds it when it needs it.
    columns: Vec<OnceLock<FxHashMap<Value, Vec<Value>>>>,
}

impl FromIterator<Value> for Interpretation {
    fn from_iter<I: IntoIterator<Item = Value>>(atoms: I) -> Self {
        let groups =
            atoms.into_iter().filter_map(|it| Some((it.predicate()?, it))).into_group_map();
        let table = |(predicate, mut atoms): (Predicate, Vec<Value>)| {
            atoms.sort_unstable();
            atoms.dedup();
            (predicate, Table { atoms, columns: vec![OnceLock::new(); predicate.arity as usize] })
        };
        Self(groups.into_iter().map(table).collect())
    }
}

impl Interpretation {
    /// All atoms, by the name of their predicate and then in clingo's order.
    pub fn iter(&self) -> impl Iterator<Item = &Value> {
        self.0.values().flat_map(|table| &table.atoms)
    }

    /// The atoms of a predicate, in clingo's order.
    pub fn of(&self, predicate: Predicate) -> &[Value] {
        self.0.get(&predicate).map_or(&[], |table| &table.atoms)
    }

    pub fn contains(&self, atom: &Value) -> bool {
        atom.predicate().is_some_and(|predicate| self.has_row(predicate, atom.arguments()))
    }

    pub(super) fn has_row(&self, predicate: Predicate, row: &[Value]) -> bool {
        self.of(predicate).binary_search_by(|atom| atom.arguments().cmp(row)).is_ok()
    }

    /// The atoms of a predicate that have `value` as the argument with this index.
    pub(super) fn having(&self, predicate: Predicate, index: usize, value: &Value) -> &[Value] {
        let Some(table) = self.0.get(&predicate) else { return &[] };
        let column = table.columns[index].get_or_init(|| {
            let mut column = FxHashMap::<_, Vec<_>>::default();
            for atom in &table.atoms {
                column.entry(atom.arguments()[index].clone()).or_default().push(atom.clone());
            }
            column
        });
        column.get(value).map_or(&[], Vec::as_slice)
    }
}
