//! Linear sums over unknown integers.

/// `2·x − y + 3`. Its operations fail where a number would grow too large to multiply safely.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Sum<Unknown> {
    /// Each unknown once, with a coefficient other than 0.
    terms: Vec<(Unknown, i64)>,
    constant: i64,
}

const LARGEST: i64 = 1 << 40;

impl<Unknown: Copy + Eq> Sum<Unknown> {
    pub fn number(constant: i32) -> Self {
        Self { terms: Vec::new(), constant: constant.into() }
    }

    pub fn unknown(unknown: Unknown) -> Self {
        Self { terms: vec![(unknown, 1)], constant: 0 }
    }

    pub fn terms(&self) -> &[(Unknown, i64)] {
        &self.terms
    }

    pub fn constant(&self) -> i64 {
        self.constant
    }

    /// The value of a sum without unknowns.
    pub fn as_number(&self) -> Option<i64> {
        self.terms.is_empty().then_some(self.constant)
    }

    pub fn coefficient(&self, unknown: Unknown) -> i64 {
        self.terms.iter().find(|(other, _)| *other == unknown).map_or(0, |&(_, found)| found)
    }

    pub fn offset(self, by: i32) -> Self {
        Self { constant: self.constant + i64::from(by), ..self }
    }

    /// A sum with smaller coefficients that is at least 0 for the same integers: `x − 1` for
    /// `2·x − 1`.
    pub fn reduced(mut self) -> Self {
        let divisor = self.terms.iter().fold(0, |divisor, &(_, it)| gcd(divisor, it.abs())).max(1);
        self.terms.iter_mut().for_each(|(_, coefficient)| *coefficient /= divisor);
        Self { constant: self.constant.div_euclid(divisor), ..self }
    }

    pub fn times(&self, factor: i64) -> Option<Self> {
        Self::number(0).plus_times(factor, self)
    }

    pub fn plus(self, other: &Self) -> Option<Self> {
        self.plus_times(1, other)
    }

    pub fn minus(self, other: &Self) -> Option<Self> {
        self.plus_times(-1, other)
    }

    /// `self + factor · other`
    pub fn plus_times(mut self, factor: i64, other: &Self) -> Option<Self> {
        let add = |old: i64, new: i64| {
            old.checked_add(new.checked_mul(factor)?)
                .filter(|sum| (-LARGEST..LARGEST).contains(sum))
        };
        self.constant = add(self.constant, other.constant)?;
        for &(unknown, coefficient) in &other.terms {
            match self.terms.iter_mut().find(|(known, _)| *known == unknown) {
                Some((_, known)) => *known = add(*known, coefficient)?,
                None => self.terms.push((unknown, add(0, coefficient)?)),
            }
        }
        self.terms.retain(|&(_, coefficient)| coefficient != 0);
        Some(self)
    }
}

fn gcd(a: i64, b: i64) -> i64 {
    if b == 0 { a } else { gcd(b, a % b) }
}
