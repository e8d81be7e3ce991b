//! What the grounder can tell of an aggregate's value from its tuples.

use itertools::Itertools;

use crate::logic::evaluate::Value;
use crate::syntax::ast::{AggregateFunction, Relation};

pub struct Tuples {
    pub function: AggregateFunction,
    /// The first terms of those that hold for sure, and of the others.
    pub sure: Vec<Value>,
    pub open: Vec<Value>,
    /// One for each further condition of a tuple that is no fact.
    pub repeated: Vec<Value>,
    /// How many tuples each stands for.
    pub scale: f64,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Truth {
    False,
    Open,
    True,
}

/// The values that an aggregate may have.
pub enum Values {
    Listed(Vec<Value>),
    /// So many, at equal distances from the first to the second.
    Spread(i32, i32, u64),
}

impl Tuples {
    /// When clingo tests a guard, it may take each condition of a tuple for a tuple of its own.
    pub fn loosely(&self) -> Self {
        let open = [&self.open[..], &self.repeated].concat();
        Self { sure: self.sure.clone(), open, repeated: Vec::new(), ..*self }
    }

    fn weights<'a>(&self, firsts: &'a [Value]) -> impl Iterator<Item = i64> + use<'a> {
        let function = self.function;
        firsts.iter().filter_map(move |first| match function {
            AggregateFunction::Count => Some(1),
            AggregateFunction::SumPlus => first.integer().map(|it| it.max(0).into()),
            _ => first.integer().map(i64::from),
        })
    }

    /// The least and the greatest.
    fn ends(&self) -> (Value, Value) {
        let all = || self.sure.iter().chain(&self.open);
        let least = |it: Option<&Value>| it.cloned().unwrap_or(Value::Supremum);
        let greatest = |it: Option<&Value>| it.cloned().unwrap_or(Value::Infimum);
        let sum = |side: fn(i64, i64) -> i64| {
            let open = self.weights(&self.open).map(|weight| side(weight, 0));
            let sum: i64 = self.weights(&self.sure).chain(open).sum();
            Value::Integer((sum as f64 * self.scale) as i32)
        };
        match self.function {
            AggregateFunction::Min => (least(all().min()), least(self.sure.iter().min())),
            AggregateFunction::Max => (greatest(self.sure.iter().max()), greatest(all().max())),
            _ => (sum(i64::min), sum(i64::max)),
        }
    }

    /// As clingo does, this takes every value between the ends for possible, even between 1 and 2.
    pub fn truth(&self, guards: &[(Relation, Value)]) -> Truth {
        use Relation::{Equal, Greater, GreaterEqual, Less, LessEqual, NotEqual};
        let (least, greatest) = self.ends();
        let always = |(relation, bound): &(Relation, Value)| match relation {
            NotEqual => !(&least..=&greatest).contains(&bound),
            _ => [&least, &greatest].iter().all(|end| relation.accepts(end.cmp(&bound))),
        };
        let of = |wanted: [Relation; 3]| guards.iter().filter(move |it| wanted.contains(&it.0));
        let low = of([Equal, Greater, GreaterEqual]).map(|it| &it.1).fold(&least, Ord::max);
        let high = of([Equal, Less, LessEqual]).map(|it| &it.1).fold(&greatest, Ord::min);
        let fits = || guards.iter().all(|(relation, bound)| relation.accepts(low.cmp(bound)));
        match () {
            () if guards.iter().all(always) => Truth::True,
            () if low < high || low == high && fits() => Truth::Open,
            () => Truth::False,
        }
    }

    /// With the steps that it took, which exceed the `budget` if the values are estimated.
    pub fn values(&self, budget: usize) -> (Values, usize) {
        match (self.function, self.ends()) {
            (AggregateFunction::Min | AggregateFunction::Max, (least, greatest)) => {
                let between = self.open.iter().filter(|it| (&least..=&greatest).contains(it));
                let all = between.chain([&least, &greatest]).sorted().dedup().cloned();
                (Values::Listed(all.collect()), 0)
            }
            (AggregateFunction::Count, (Value::Integer(low), Value::Integer(high))) => {
                (Values::Spread(low, high, u64::from(high.abs_diff(low)) + 1), 0)
            }
            (_, (low, high)) => {
                self.sums(low.integer().unwrap_or(0), high.integer().unwrap_or(0), budget)
            }
        }
    }

    fn sums(&self, low: i32, high: i32, budget: usize) -> (Values, usize) {
        let weights =
            self.weights(&self.open).map(i64::abs).filter(|&it| it > 0).sorted().collect_vec();
        let (mut sums, mut spent) = (vec![i64::from(low)], 0);
        for (done, weight) in weights.iter().enumerate() {
            if spent > budget || self.scale > 1.0 {
                let unit = weights.iter().fold(0, |unit, &it| common_divisor(unit, it));
                let room = u64::from(high.abs_diff(low)) / unit.unsigned_abs() + 1;
                let subsets =
                    sums.len() as f64 * ((weights.len() - done) as f64 * self.scale).exp2();
                return (Values::Spread(low, high, room.min(subsets as u64)), budget + 1);
            }
            sums =
                sums.iter().copied().merge(sums.iter().map(|sum| sum + weight)).dedup().collect();
            spent += sums.len();
        }
        let values = sums.into_iter().map(|sum| Value::Integer(sum as i32));
        (Values::Listed(values.collect()), spent.min(budget))
    }
}

fn common_divisor(one: i64, other: i64) -> i64 {
    if other == 0 { one } else { common_divisor(other, one % other) }
}

impl Values {
    pub fn count(&self) -> u64 {
        match self {
            Self::Listed(values) => values.len() as u64,
            Self::Spread(_, _, count) => *count,
        }
    }

    pub fn get(&self, number: u64) -> Value {
        match *self {
            Self::Listed(ref values) => values[number as usize].clone(),
            Self::Spread(low, high, count) => {
                let offset = u64::from(high.abs_diff(low)) * number / (count - 1).max(1);
                Value::Integer(low.wrapping_add(offset as i32))
            }
        }
    }
}
