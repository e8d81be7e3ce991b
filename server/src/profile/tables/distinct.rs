//! How many different values a population has, going by a sample of it.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use crate::logic::evaluate::Value;

/// Chao and Lin's estimator: values seen once, beside those seen twice, tell how many were missed.
fn distinct<T: Hash + Eq>(sample: impl Iterator<Item = T>, population: f64) -> f64 {
    let (mut counts, mut size) = (FxHashMap::<T, u32>::default(), 0.0);
    for item in sample {
        *counts.entry(item).or_default() += 1;
        size += 1.0;
    }
    let seen = |times| counts.values().filter(|&&count| count == times).count() as f64;
    let (once, twice) = (seen(1), seen(2));
    if once == 0.0 || population <= size {
        return counts.len() as f64;
    }
    counts.len() as f64 + once * once / (2.0 * twice + once * size / (population - size))
}

/// The same, but no more than fit between the least and the greatest of a sample of integers.
pub fn distinct_values<'a>(
    sample: impl Iterator<Item = &'a Value> + Clone,
    population: f64,
) -> f64 {
    let span = match (sample.clone().min(), sample.clone().max()) {
        (Some(Value::Integer(low)), Some(Value::Integer(high))) => {
            f64::from(*high) - f64::from(*low) + 1.0
        }
        _ => f64::INFINITY,
    };
    distinct(sample, population).min(span)
}

/// The same, but no more than the values of the columns can combine to.
pub fn distinct_rows(sample: &[&[Value]], population: f64) -> f64 {
    distinct(sample.iter(), population).min(combinations(sample, population))
}

pub fn combinations(sample: &[&[Value]], population: f64) -> f64 {
    let columns = 0..sample.first().map_or(0, |row| row.len());
    columns.map(|at| distinct_values(sample.iter().map(move |row| &row[at]), population)).product()
}
