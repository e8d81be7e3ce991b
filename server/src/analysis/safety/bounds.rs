//! Infers integer bounds from linear inequalities. Clingo binds a variable that has both.

use rustc_hash::FxHashMap;

use super::clause::{Inequality, Variable};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Range {
    lower: Option<i64>,
    upper: Option<i64>,
}

impl Range {
    const EMPTY: Self = Self { lower: Some(1), upper: Some(0) };

    pub fn is_finite(self) -> bool {
        self.lower.is_some() && self.upper.is_some()
    }

    /// The largest value of `coefficient` times a member.
    fn greatest(self, coefficient: i64) -> Option<i128> {
        let member = if coefficient > 0 { self.upper } else { self.lower }?;
        Some(i128::from(coefficient) * i128::from(member))
    }

    /// The members for which `coefficient` times the member is at least `least`, and one more where
    /// clingo's rounding keeps it: lower bounds are rounded down, and upper ones towards 0.
    fn narrowed(self, coefficient: i64, least: i128) -> Self {
        let clamp = |bound: i128| bound.clamp(i32::MIN.into(), i32::MAX.into()) as i64;
        if coefficient > 0 {
            Self {
                lower: self.lower.max(Some(clamp(least.div_euclid(coefficient.into())))),
                ..self
            }
        } else {
            let upper = clamp(least / i128::from(coefficient));
            Self { upper: Some(self.upper.map_or(upper, |known| known.min(upper))), ..self }
        }
    }
}

/// It has every variable of the inequalities that it was inferred from.
pub type Ranges = FxHashMap<Variable, Range>;

/// With `0 < X < Y < X`, the bounds would creep up for billions of rounds. So many inequalities are
/// applied at most.
const STEPS: usize = 100_000;

/// Narrows the ranges that the enclosing scope has.
pub fn infer(inequalities: &[&Inequality], outer: &Ranges) -> Ranges {
    let mut ranges = outer.clone();
    let variables = || inequalities.iter().flat_map(|it| it.sum.terms()).map(|&(it, _)| it);
    variables().for_each(|variable| _ = ranges.entry(variable).or_default());
    let rounds = (STEPS / (variables().count() + 1)).clamp(2, 1_000);
    for _ in 0..rounds {
        let mut changed = false;
        // Going there and back carries both bounds along a chain in one round.
        for inequality in inequalities.iter().chain(inequalities.iter().rev()) {
            let Some(narrowed) = apply(inequality, &mut ranges) else {
                ranges.extend(variables().map(|variable| (variable, Range::EMPTY)));
                return ranges;
            };
            changed |= narrowed;
        }
        if !changed {
            break;
        }
    }
    ranges
}

/// Returns whether a range got narrower, or `None` if the inequality cannot hold.
fn apply(inequality: &Inequality, ranges: &mut Ranges) -> Option<bool> {
    let terms = inequality.sum.terms();
    let (mut greatest, mut unbounded) = (i128::from(inequality.sum.constant()), 0);
    for (variable, coefficient) in terms {
        match ranges[variable].greatest(*coefficient) {
            Some(summand) => greatest += summand,
            None => unbounded += 1,
        }
    }
    if unbounded == 0 && greatest < 0 {
        return None;
    }
    let mut changed = false;
    for &(variable, coefficient) in terms {
        let range = ranges.entry(variable).or_default();
        let others = match (range.greatest(coefficient), unbounded) {
            (Some(own), 0) => greatest - own,
            (None, 1) => greatest,
            _ => continue,
        };
        let narrowed = range.narrowed(coefficient, -others);
        changed |= std::mem::replace(range, narrowed) != narrowed;
    }
    Some(changed)
}
