//! The possible atoms of a predicate, or a sample of them where they are too many.

pub mod distinct;
mod index;

use std::cell::{RefCell, RefMut};
use std::sync::Arc;

use rustc_hash::FxHashMap;

pub use index::{Hits, Index, Shape};

use crate::logic::evaluate::Value;

/// The arguments of an atom.
pub type Row = Arc<[Value]>;

#[derive(Default)]
pub struct Table {
    /// Each with whether it is a fact.
    rows: Vec<(Row, bool)>,
    places: FxHashMap<Row, usize>,
    facts: usize,
    /// How many atoms there are, if the rows are only a sample.
    total: Option<f64>,
    indices: RefCell<FxHashMap<Shape, Index>>,
}

impl Table {
    /// Whether the atom is new.
    pub fn insert(&mut self, row: Row, is_fact: bool) -> bool {
        let next = self.rows.len();
        let place = *self.places.entry(Arc::clone(&row)).or_insert(next);
        if place == next {
            self.rows.push((row, false));
        }
        self.facts += usize::from(is_fact && !self.rows[place].1);
        self.rows[place].1 |= is_fact;
        place == next
    }

    /// Makes the rows a sample of this many atoms, unless they are nearly all.
    pub fn stand_for(&mut self, total: f64) {
        self.total = Some(total).filter(|total| *total > 1.05 * self.rows.len() as f64);
        self.indices.get_mut().clear();
    }

    pub fn rows(&self) -> &[(Row, bool)] {
        &self.rows
    }

    pub fn find(&self, row: &[Value]) -> Option<usize> {
        self.places.get(row).copied()
    }

    pub fn is_fact(&self, place: usize) -> bool {
        self.rows[place].1
    }

    pub fn is_sample(&self) -> bool {
        self.total.is_some()
    }

    pub fn atoms(&self) -> f64 {
        self.total.unwrap_or(self.rows.len() as f64)
    }

    pub fn facts(&self) -> f64 {
        self.facts as f64 * self.scale()
    }

    pub fn has_only_facts(&self) -> bool {
        self.facts == self.rows.len()
    }

    /// How many atoms each row stands for.
    fn scale(&self) -> f64 {
        self.total.map_or(1.0, |total| total / self.rows.len().max(1) as f64)
    }

    /// It is built when first asked for, and then catches up with new rows.
    pub fn index(&self, shape: &Shape) -> RefMut<'_, Index> {
        RefMut::map(self.indices.borrow_mut(), |indices| {
            let index = indices.entry(shape.clone()).or_default();
            index.catch_up(shape, &self.rows, self.scale());
            index
        })
    }
}

impl Clone for Table {
    fn clone(&self) -> Self {
        let (rows, places) = (self.rows.clone(), self.places.clone());
        Self { rows, places, facts: self.facts, total: self.total, indices: RefCell::default() }
    }
}
