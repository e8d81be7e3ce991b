//! The step of an aggregate. clingo grounds its elements once for each key: the values of its
//! global variables and of its guards.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::crowd::{Branching, Crowd};
use super::tuples::{Truth, Values};
use super::{Joiner, Mode, PILOT, Step};
use crate::logic::evaluate::Value;
use crate::profile::labour::Labour;
use crate::profile::model::term::{self, Bindings, Term};
use crate::profile::model::{Aggregate, Form};
use crate::profile::sizes;
use crate::profile::tables::distinct::distinct_rows;
use crate::syntax::ast::AggregateFunction::{Count, Sum, SumPlus};
use crate::syntax::ast::{Relation, Sign};

/// What an aggregate costs, for all keys together.
#[derive(Clone, Copy, Default)]
pub struct Inside {
    pub keys: f64,
    /// The instances of the elements, also those that are facts.
    pub elements: f64,
    /// How many different tuples they give.
    pub tuples: f64,
    /// To find those, once for each key. A tally then adds what else clingo does for them.
    pub labour: Labour,
    pub size: f64,
    /// Whether something in it was estimated.
    pub is_rough: bool,
    /// Whether an element has a variable that gets no value.
    pub is_stuck: bool,
}

/// What is found for one key.
struct Verdict {
    truth: Truth,
    /// Of an assignment.
    values: Values,
    /// Whether the truth might be open if clingo took an element more than once.
    is_narrow: bool,
    inside: Inside,
}

impl Joiner<'_> {
    pub(super) fn aggregate(
        &mut self,
        it: &Aggregate,
        step: &Step,
        crowd: &mut Crowd,
        limit: usize,
    ) -> Inside {
        let plans =
            it.elements.iter().map(|element| self.plan(&element.condition, &it.outer, None));
        let Some(plans) = plans.collect::<Option<Vec<_>>>() else {
            return Inside { is_stuck: true, ..Inside::default() };
        };
        let assigned = if let Mode::Assign(guard) = step.mode { Some(guard) } else { None };
        let guards = it.guards.iter().enumerate().filter(|guard| Some(guard.0) != assigned);
        let (relations, bounds): (Vec<Relation>, Vec<Term>) = guards.map(|it| it.1.clone()).unzip();
        let parts = it.outer.iter().map(|&var| Term::Variable(var)).chain(bounds).collect_vec();
        crowd.retain(|bindings, _| parts.iter().all(|part| part.value(bindings).is_some()));
        let keys = crowd.iter().filter_map(|(it, _)| term::values(&parts, it)).collect_vec();
        let mut seeds = keys.iter().zip(crowd.iter()).unique_by(|it| it.0).collect_vec();
        self.dice.shuffle(&mut seeds);

        let is_recursive = step.literal.tables().into_iter().any(|table| self.is_open(table));
        // In a recursion, clingo may not know in time that a negated aggregate is false.
        let is_late = it.sign != Sign::Positive && self.open.is_some();
        let (mut verdicts, end) = (FxHashMap::default(), self.spent + 4 * limit.max(PILOT) as u64);
        for (key, (bindings, _)) in &seeds {
            let guards = relations.iter().copied().zip(key[it.outer.len()..].iter().cloned());
            let mut verdict =
                self.judge(it, &plans, bindings, &guards.collect_vec(), assigned.is_some());
            let is_premature = if verdict.truth == Truth::True { is_recursive } else { is_late };
            if is_premature || it.form == Form::Collection {
                verdict.truth = Truth::Open;
            }
            verdicts.insert(*key, verdict);
            if self.spent > end {
                break;
            }
        }
        let rows = keys.iter().map(Vec::as_slice).collect_vec();
        let (all, weight) = (seeds.len(), crowd.weight());
        let count =
            if weight > rows.len() as f64 { distinct_rows(&rows, weight) } else { all as f64 };
        let mut inside = Inside::total(verdicts.values().map(|it| it.inside), count);
        // clingo may find the elements of a key again for each value of the body's other variables.
        let bound = crowd.iter().next().map_or(0, |(it, _)| it.iter().flatten().count());
        let is_doubtful =
            bound > term::variables(&parts).len() && verdicts.values().any(|it| it.is_narrow);
        inside.is_rough |= is_recursive || is_late || is_doubtful;

        let found = keys.iter().map(|key| verdicts.get(key)).collect_vec();
        let judged = crowd
            .iter()
            .zip(&found)
            .filter(|it| it.1.is_some())
            .map(|it| it.0.1.weight)
            .sum::<f64>();
        let scale = if verdicts.len() < all { weight / judged } else { 1.0 };
        let is_dropped = if it.sign == Sign::Not { Truth::True } else { Truth::False };
        let branching = |verdict: &Option<&Verdict>| {
            let count = verdict.filter(|it| it.truth != is_dropped).map(|it| it.values.count());
            Branching { count: count.unwrap_or(0), weight: scale }
        };
        let branchings = found.iter().map(branching).collect_vec();
        *crowd =
            crowd.branch(&branchings, limit, &mut self.dice, |parent, number, bindings, member| {
                let Some(verdict) = found[parent] else { return false };
                if verdict.truth == Truth::Open {
                    member.keep_literal((&keys[parent], number));
                }
                assigned.is_none_or(|guard| {
                    it.guards[guard].1.unify(&verdict.values.get(number), bindings)
                })
            });
        crowd.is_sample |= verdicts.len() < all;
        inside
    }

    fn judge(
        &mut self,
        it: &Aggregate,
        plans: &[Vec<Step>],
        bindings: &Bindings,
        guards: &[(Relation, Value)],
        is_assigned: bool,
    ) -> Verdict {
        let (tuples, elements, mut inside) = self.gather(it, plans, bindings);
        let (mut truth, mut values) = (tuples.truth(guards), Values::Spread(0, 0, 1));
        if !is_assigned && !tuples.repeated.is_empty() {
            let loose = tuples.loosely().truth(guards);
            inside.is_rough |= std::mem::replace(&mut truth, loose) != loose;
        }
        if is_assigned {
            let budget = 5 * self.care().exact;
            let (possible, spent) = tuples.values(budget);
            self.spent += spent as u64 / 8;
            (values, inside.is_rough) = (possible, inside.is_rough || spent > budget);
            truth = if values.count() > 1 { Truth::Open } else { truth };
        }
        if truth == Truth::Open || it.form == Form::Collection {
            let sides = guards.iter().map(|it| if it.0.is_order() { 1.0 } else { 2.0 }).sum();
            let sides = if is_assigned { 2.0 * values.count() as f64 } else { sides };
            inside.size = sizes::aggregate(it.form, elements, sides);
        }
        let adds_up = matches!(it.form, Form::Function(Count | Sum | SumPlus));
        let is_narrow = adds_up && truth != Truth::Open && !tuples.open.is_empty();
        Verdict { truth, values, is_narrow, inside }
    }
}

impl Inside {
    /// Scales what some keys cost to all of them.
    fn total(each: impl Iterator<Item = Self>, keys: f64) -> Self {
        let each = each.collect_vec();
        let scale = keys / each.len().max(1) as f64;
        let sum =
            |part: fn(&Self) -> f64| each.iter().map(part).fold(0.0, |sum, it| sum + it) * scale;
        Self {
            keys,
            elements: sum(|it| it.elements),
            tuples: sum(|it| it.tuples),
            labour: each.iter().map(|it| it.labour).sum::<Labour>() * scale,
            size: sum(|it| it.size),
            is_rough: each.iter().any(|it| it.is_rough),
            is_stuck: false,
        }
    }
}
