//! The values along an axis, in the order that the program gives them.

use std::cell::OnceCell;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::data::Axis;
use super::family::Column;
use super::survey::Survey;
use crate::logic::evaluate::Value;
use crate::syntax::Name;

/// An axis may have so many values for each one that is used, and this many besides.
const SPARSENESS: (usize, usize) = (8, 64);

#[derive(Clone, Copy, PartialEq)]
pub enum Extent {
    Used,
    /// Also the values that the program lists and no atom has.
    Domain,
    /// And no gaps between integers.
    Gapless,
}

pub struct Scale {
    pub name: Option<Name>,
    noun: Option<Name>,
    pub values: Vec<Value>,
    indices: OnceCell<FxHashMap<Value, usize>>,
}

impl Scale {
    pub fn of(survey: &Survey, columns: &[&Column], extent: Extent) -> Self {
        let used = columns.iter().map(|column| &column.values).kmerge().dedup().cloned();
        let mut values = used.collect_vec();
        let name = columns.iter().find_map(|column| column.name);
        let sort = columns.iter().find_map(|column| column.sort);
        let most = values.len() * SPARSENESS.0 + SPARSENESS.1;
        let nouns = sort.into_iter().flat_map(|sort| survey.nouns(sort));
        let domains = nouns.map(|&noun| (noun, survey.facts(noun))).filter(|(noun, facts)| {
            values.iter().all(|it| facts.rank(&Value::atom(*noun, [it.clone()])).is_some())
        });
        let domain = domains.min_by_key(|(_, facts)| facts.atoms.len());
        let range = integers(&values);
        if let Some((noun, facts)) = &domain {
            if extent != Extent::Used && facts.atoms.len() <= most {
                values = facts.atoms.iter().flat_map(Value::arguments).cloned().collect();
            }
            // `day(mon;tue;wed;thu)` is in order, and `node(2;1)` is not.
            match values.iter().all(|value| value.integer().is_some()) {
                true => values.sort(),
                false => {
                    values.sort_by_cached_key(|it| facts.rank(&Value::atom(*noun, [it.clone()])))
                }
            }
        }
        if let Some((low, high)) = range.filter(|_| extent == Extent::Gapless) {
            let written = sort.into_iter().flat_map(|sort| &survey.traits(sort).ranges).copied();
            let around = written.filter(|it| domain.is_none() && it.0 <= low && high <= it.1);
            let around = around.min_by_key(|it| it.1.abs_diff(it.0));
            let mut ranges = around.into_iter().chain(integers(&values));
            if let Some((low, high)) = ranges.find(|it| (it.1.abs_diff(it.0) as usize) < most) {
                values = (low..=high).map(Value::Integer).collect();
            }
        }
        Self { name, noun: domain.map(|(noun, _)| noun.name), values, indices: OnceCell::new() }
    }

    /// For each atom, the index of its value in a column that the scale was made of.
    pub fn places(&self, Column { values, cells, .. }: &Column) -> Vec<usize> {
        if *values == self.values {
            return cells.clone();
        }
        let indices = self.indices.get_or_init(|| self.values.iter().cloned().zip(0..).collect());
        let places = values.iter().map(|value| indices[value]).collect_vec();
        cells.iter().map(|&cell| places[cell]).collect()
    }

    pub fn axis(&self) -> Axis {
        Axis {
            name: self.name.map(|name| name.to_string()).unwrap_or_default(),
            noun: self.noun.map(|noun| noun.to_string()),
            values: self.values.iter().map(Value::to_string).collect(),
        }
    }
}

/// The least and the greatest, if all are integers.
fn integers(values: &[Value]) -> Option<(i32, i32)> {
    let numbers: Vec<_> = values.iter().map(Value::integer).collect::<Option<_>>()?;
    numbers.into_iter().minmax().into_option()
}
