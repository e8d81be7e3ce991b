//! What a few linear inequalities over the integers say about the sign of a sum.

use itertools::Itertools;

use super::budget::Budget;
use crate::analysis::linear::Sum;
use crate::syntax::ast::Relation;

/// The signs that a number may have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Signs {
    pub negative: bool,
    pub zero: bool,
    pub positive: bool,
}

impl Signs {
    pub const ANY: Self = Self { negative: true, zero: true, positive: true };

    pub fn of(number: i64) -> Self {
        Self { negative: number < 0, zero: number == 0, positive: number > 0 }
    }

    pub fn is_one_sided(self) -> bool {
        !(self.negative && self.positive)
    }
}

/// Further inequalities are ignored, which only makes fewer things follow.
const MOST: usize = 64;

pub struct Inequalities<Unknown> {
    non_negative: Vec<Sum<Unknown>>,
    non_zero: Vec<Sum<Unknown>>,
}

impl<Unknown: Copy + Eq> Inequalities<Unknown> {
    pub fn new() -> Self {
        Self { non_negative: Vec::new(), non_zero: Vec::new() }
    }

    /// Takes `sum relation 0` for granted.
    pub fn assume(&mut self, sum: Sum<Unknown>, relation: Relation) {
        if self.non_negative.len() + self.non_zero.len() >= MOST {
            return;
        }
        match relation {
            Relation::NotEqual => self.non_zero.push(sum),
            Relation::Equal => self.non_negative.extend(sum.times(-1).into_iter().chain([sum])),
            Relation::GreaterEqual => self.non_negative.push(sum),
            Relation::Greater => self.non_negative.push(sum.offset(-1)),
            Relation::LessEqual => self.non_negative.extend(sum.times(-1)),
            Relation::Less => self.non_negative.extend(sum.times(-1).map(|it| it.offset(-1))),
        }
    }

    /// It may allow a sign that cannot occur, but never rules out one that can.
    pub fn signs(&self, sum: &Sum<Unknown>, budget: &mut Budget) -> Signs {
        if let Some(number) = sum.as_number() {
            return Signs::of(number);
        }
        let mut exceeds = |factor, bound| self.exceeds(sum, factor, bound, budget).is_some();
        let (negative, positive) = (!exceeds(1, -1), !exceeds(-1, -1));
        let is_strict = (!negative && exceeds(1, 0)) || (!positive && exceeds(-1, 0));
        let is_multiple = |other: &Sum<Unknown>| {
            let rest = |factor| other.clone().plus_times(factor, sum)?.as_number();
            rest(1) == Some(0) || rest(-1) == Some(0)
        };
        Signs { negative, zero: !is_strict && !self.non_zero.iter().any(is_multiple), positive }
    }

    /// Succeeds if `factor · sum > bound` follows.
    fn exceeds(
        &self,
        sum: &Sum<Unknown>,
        factor: i64,
        bound: i32,
        budget: &mut Budget,
    ) -> Option<()> {
        let is_confined = |&(unknown, coefficient): &(Unknown, i64)| {
            let sign = (factor * coefficient).signum();
            self.non_negative.iter().any(|row| row.coefficient(unknown).signum() == sign)
        };
        sum.terms().iter().all(is_confined).then_some(())?;
        let opposite = Sum::number(bound).plus_times(-factor, sum)?;
        refute(self.non_negative.iter().cloned().chain([opposite]).collect(), budget)
    }
}

/// Succeeds if Fourier–Motzkin elimination shows that the sums cannot all be at least 0.
fn refute<Unknown: Copy + Eq>(mut rows: Vec<Sum<Unknown>>, budget: &mut Budget) -> Option<()> {
    while !rows.iter().any(|row| row.as_number().is_some_and(|number| number < 0)) {
        // The last rows descend from the claim, so their unknowns are the ones that matter.
        let &(unknown, _) = rows.iter().rev().find_map(|row| row.terms().first())?;
        let lower = rows.extract_if(.., |row| row.coefficient(unknown) > 0).collect_vec();
        let upper = rows.extract_if(.., |row| row.coefficient(unknown) < 0).collect_vec();
        budget.spend(1 + rows.len() + lower.len() * upper.len())?;
        rows.extend(lower.iter().cartesian_product(&upper).filter_map(|(lower, upper)| {
            let scaled = lower.times(-upper.coefficient(unknown))?;
            Some(scaled.plus_times(lower.coefficient(unknown), upper)?.reduced())
        }));
    }
    Some(())
}
