//! The step of `<incmode>` from which on an atom exists. A statement sees none of later steps.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::clause::{Atom, TableId};
use crate::logic::evaluate::Value;

/// For each table, and for the columns in which a head has values, the first step with such a head.
#[derive(Clone, Default)]
pub struct Calendar(FxHashMap<TableId, FxHashMap<Vec<usize>, Firsts>>);

type Firsts = FxHashMap<Vec<Value>, i32>;

impl Calendar {
    pub fn enter(&mut self, head: &Atom, step: i32) {
        let arguments = head.arguments.iter().enumerate();
        let (columns, values) = arguments.filter_map(|(at, it)| Some((at, it.value(&[])?))).unzip();
        let firsts = self.0.entry(head.table).or_default().entry(columns).or_default();
        firsts.entry(values).and_modify(|first| *first = step.min(*first)).or_insert(step);
    }

    /// Whether no head up to this step fits the atom.
    pub fn is_later(&self, table: TableId, row: &[Value], step: i32) -> bool {
        let fits = |(columns, firsts): (&Vec<usize>, &Firsts)| {
            let values = columns.iter().map(|&at| row[at].clone()).collect_vec();
            firsts.get(&values).is_some_and(|&first| first <= step)
        };
        self.0.get(&table).is_some_and(|heads| !heads.iter().any(fits))
    }
}
