//! Finds the rows that match an atom, some of whose variables have values.

use std::ops::RangeInclusive;
use std::rc::Rc;

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Row;
use super::distinct::distinct_values;
use crate::logic::evaluate::Value;
use crate::profile::model::term::{self, Term, Var};

/// An atom's arguments with its variables numbered from 0, so that statements share an index.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Shape {
    pattern: Rc<[Term]>,
    /// For each variable.
    is_known: Rc<[bool]>,
}

#[derive(Default)]
pub struct Index {
    /// How many rows it has seen.
    done: usize,
    /// By the values of the known variables, in ascending order.
    groups: FxHashMap<Vec<Value>, Vec<u32>>,
    matching: Vec<u32>,
    scale: f64,
    /// For each known variable, where a sample is too thin to have rows for most keys.
    domains: Vec<Domain>,
    /// Where a sample shows that every key has the same values for the unknown variables, as in
    /// `{ at(1..n,1..m) }`: one row for each of those.
    palette: Vec<u32>,
}

struct Domain {
    seen: FxHashSet<Value>,
    ends: RangeInclusive<Value>,
    size: f64,
}

#[derive(Clone, Copy, Default)]
pub struct Hits<'a> {
    pub rows: &'a [u32],
    /// How many atoms each stands for.
    pub weight: f64,
    /// Whether the rows are those of other keys, and tell only what the unknown variables may be.
    pub are_borrowed: bool,
}

/// With fewer rows for each key, a sample misses too many keys.
const DENSE: usize = 3;
/// With this part of all combinations, a table is taken to have them all.
const FULL: f64 = 0.85;
/// A thin sample misses the first and the last values, by up to about so many of its mean gaps.
const GAPS: f64 = 6.0;

impl Shape {
    /// With the known variables, in the order of a key.
    pub fn new(arguments: &[Term], is_known: impl Fn(Var) -> bool) -> (Self, Vec<Var>) {
        let mut order = Vec::new();
        let pattern = arguments.iter().map(|term| term.renumbered(&mut order)).collect();
        let shape = Self { pattern, is_known: order.iter().map(|&var| is_known(var)).collect() };
        (shape, order.into_iter().filter(|&var| is_known(var)).collect())
    }
}

impl Index {
    pub(super) fn catch_up(&mut self, shape: &Shape, rows: &[(Row, bool)], scale: f64) {
        if self.done == rows.len() {
            return;
        }
        let (mut bindings, mut key) = (vec![None; shape.is_known.len()], Vec::new());
        for (place, (row, _)) in rows.iter().enumerate().skip(self.done) {
            bindings.fill(None);
            if term::unify(&shape.pattern, row, &mut bindings) {
                let known = bindings.iter_mut().zip(&*shape.is_known).filter(|it| *it.1);
                key.clear();
                key.extend(known.filter_map(|it| it.0.take()));
                match self.groups.get_mut(&key) {
                    Some(group) => group.push(place as u32),
                    None => _ = self.groups.insert(key.clone(), vec![place as u32]),
                }
                self.matching.push(place as u32);
            }
        }
        (self.done, self.scale) = (rows.len(), scale);
        if scale > 1.0 && self.matching.len() < DENSE * self.groups.len() {
            self.domains = (0..key.len()).map(|column| self.domain(column)).collect();
        }
        if scale > 1.0 && !key.is_empty() {
            self.palette = self.palette(shape, rows);
        }
    }

    fn palette(&self, shape: &Shape, rows: &[(Row, bool)]) -> Vec<u32> {
        let unknown = |place: &u32| {
            let mut bindings = vec![None; shape.is_known.len()];
            term::unify(&shape.pattern, &rows[*place as usize].0, &mut bindings);
            bindings
                .into_iter()
                .zip(&*shape.is_known)
                .filter(|it| !it.1)
                .map(|it| it.0)
                .collect_vec()
        };
        let palette = self.matching.iter().copied().unique_by(unknown).collect_vec();
        let keys = match self.domains.is_empty() {
            true => self.groups.len() as f64,
            false => self.domains.iter().map(|domain| domain.size).product(),
        };
        let is_seen_whole = self.matching.len() >= DENSE * palette.len();
        let is_full = self.atoms() >= FULL * keys * palette.len() as f64;
        if is_seen_whole && is_full { palette } else { Vec::new() }
    }

    fn atoms(&self) -> f64 {
        self.matching.len() as f64 * self.scale
    }

    fn domain(&self, column: usize) -> Domain {
        let sample =
            self.groups.iter().flat_map(|(key, rows)| rows.iter().map(move |_| &key[column]));
        let ends = sample.clone().minmax().into_option();
        let (low, high) = ends.unwrap_or((&Value::Infimum, &Value::Infimum));
        let size = distinct_values(sample.clone(), self.atoms());
        let seen: FxHashSet<Value> = sample.cloned().collect();
        let ends = match (low, high) {
            (&Value::Integer(low), &Value::Integer(high)) => {
                let margin = (f64::from(high.abs_diff(low)) / seen.len() as f64 * GAPS) as i32;
                let (low, high) = (low.saturating_sub(margin), high.saturating_add(margin));
                Value::Integer(low)..=Value::Integer(high)
            }
            _ => low.clone()..=high.clone(),
        };
        Domain { seen, ends, size }
    }

    /// In a thin sample, the atoms are taken to spread evenly over all keys of values that occur.
    pub fn hits(&self, key: &[Value], dice: &mut fastrand::Rng) -> Hits<'_> {
        let group = self.groups.get(key).map(Vec::as_slice);
        let chance =
            || self.domains.iter().zip(key).map(|(it, value)| it.chance(value)).product::<f64>();
        if !self.palette.is_empty()
            && (group.is_some() || !self.domains.is_empty() && chance() > 0.0)
        {
            return Hits { rows: &self.palette, weight: 1.0, are_borrowed: true };
        }
        if self.domains.is_empty() {
            return Hits {
                rows: group.unwrap_or_default(),
                weight: self.scale,
                are_borrowed: false,
            };
        }
        let expected = self.atoms() * chance();
        match group {
            Some(rows) => {
                Hits { rows, weight: (expected / rows.len() as f64).max(1.0), are_borrowed: false }
            }
            None if expected == 0.0 => Hits::default(),
            None => {
                let count = (expected.ceil() as usize).min(self.matching.len());
                let start = dice.usize(..=self.matching.len() - count);
                let rows = &self.matching[start..start + count];
                Hits { rows, weight: expected / count as f64, are_borrowed: true }
            }
        }
    }
}

impl Domain {
    /// That a random atom has this value.
    fn chance(&self, value: &Value) -> f64 {
        let is_thin = self.size > 1.2 * self.seen.len() as f64;
        let occurs = self.seen.contains(value) || is_thin && self.ends.contains(value);
        if occurs { 1.0 / self.size } else { 0.0 }
    }
}
