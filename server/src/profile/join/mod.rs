//! Counts the instances of a body over the possible atoms.
//!
//! All partial instances advance together, one literal at a time. Where they would become too many,
//! a weighted sample goes on. So one method is exact where that is cheap, and an estimate elsewhere.

mod aggregates;
mod atoms;
mod bounds;
mod crowd;
mod elements;
mod plan;
mod tuples;

use std::ops::Range;
use std::rc::Rc;

pub use aggregates::Inside;
pub use crowd::Crowd;
pub use plan::{Mode, Step};

use super::model::term::{Bindings, Var};
use super::model::{Kind, Literal, Model, TableId};
use super::tables::Table;
use crate::derive::Runner;
use crate::logic::evaluate::Value;
use crowd::Branching;

/// How much is spent on accuracy. It is counted in partial instances and not in time, so that a
/// program has the same profile on every machine.
#[derive(Clone, Copy)]
pub struct Care {
    /// Up to this many at any one literal, all are visited.
    pub exact: usize,
    /// The size of a sample.
    pub sample: usize,
    /// How many are visited in all rounds of a recursion.
    pub recursion: u64,
}

pub struct Joiner<'a> {
    pub tables: Vec<Rc<Table>>,
    /// The component of the statement at hand. Its atoms are not all known while clingo grounds it.
    pub open: Option<usize>,
    /// How many partial instances were visited.
    pub spent: u64,
    /// The last step of `<incmode>` whose atoms the statement at hand sees.
    pub now: i32,
    /// Whether it was denied an atom of a later step.
    pub has_looked_ahead: bool,
    /// How many literals failed for an undefined operation.
    undefined: u64,
    model: &'a Model<'a>,
    care: Care,
    runner: Runner<'a>,
    dice: fastrand::Rng,
}

pub struct Join {
    /// The instances.
    pub crowd: Crowd,
    /// One for each step that any partial instance reached.
    pub stages: Vec<Stage>,
    /// For each partial instance that left a stage, the place of its parent in the stage before. It
    /// stops where a sample is drawn, or where it becomes too long.
    pub trail: Vec<Vec<u32>>,
}

/// How many partial instances passed through a step.
#[derive(Clone, Copy, Default)]
pub struct Stage {
    pub entering: f64,
    pub leaving: f64,
    pub inside: Inside,
}

/// The size of a first sample, which tells whether all can be visited.
const PILOT: usize = 1_000;
/// How many partial instances a trail may have.
const TRAIL: usize = 4_000_000;

impl Care {
    /// For a look ahead.
    pub const LOW: Self = Self { exact: 4_000, sample: 3_000, recursion: 60_000 };
    /// For many looks, at tables that are better not sampled.
    pub const REPEATED: Self = Self { exact: 35_000, sample: 4_000, recursion: 60_000 };
    pub const MEDIUM: Self = Self { exact: 30_000, sample: 10_000, recursion: 400_000 };
    pub const HIGH: Self = Self { exact: 200_000, sample: 30_000, recursion: 1_500_000 };
    /// Once the time is over.
    const HASTE: Self = Self { exact: 100, sample: 100, recursion: 0 };
}

impl<'a> Joiner<'a> {
    pub fn new(
        tables: Vec<Rc<Table>>,
        model: &'a Model<'a>,
        care: Care,
        runner: Runner<'a>,
    ) -> Self {
        let dice = fastrand::Rng::with_seed(0);
        let (open, spent, now, has_looked_ahead, undefined) = Default::default();
        Self { tables, open, spent, now, has_looked_ahead, undefined, model, care, runner, dice }
    }

    pub fn care(&self) -> Care {
        if self.runner.is_over() { Care::HASTE } else { self.care }
    }

    pub fn is_open(&self, table: TableId) -> bool {
        self.open == Some(self.model.order.component_of[table])
    }

    /// `lead` is the index of a literal that is to go first.
    pub fn plan(
        &self,
        body: &[Rc<Literal>],
        known: &[Var],
        lead: Option<usize>,
    ) -> Option<Vec<Step>> {
        // clingo plans a recursion before it has any of its atoms.
        let size = |table| if self.is_open(table) { 0.0 } else { self.tables[table].atoms() };
        plan::plan(body, known, lead, &size)
    }

    /// The leading step sees only the rows in the `window` of its table.
    pub fn join(&mut self, plan: &[Step], seed: &Bindings, window: Option<Range<usize>>) -> Join {
        let care = self.care();
        let pilot = self.run(plan, seed, &window, PILOT.min(care.sample));
        if !pilot.crowd.is_sample || care.sample <= PILOT {
            return pilot;
        }
        let widest = pilot.stages.iter().map(|stage| stage.leaving).fold(0.0, f64::max);
        let is_small = widest <= care.exact as f64;
        self.run(plan, seed, &window, if is_small { care.exact * 3 / 2 } else { care.sample })
    }

    /// A join on a small sample, which tells about how much work it is.
    pub fn glance(&mut self, plan: &[Step], seed: &Bindings) -> Join {
        self.run(plan, seed, &None, self.care().sample.min(4 * PILOT))
    }

    fn run(
        &mut self,
        plan: &[Step],
        seed: &Bindings,
        window: &Option<Range<usize>>,
        limit: usize,
    ) -> Join {
        let (mut crowd, mut stages) = (Crowd::of(seed), Vec::with_capacity(plan.len()));
        let (mut trail, mut length) = (Vec::new(), 0);
        for step in plan {
            if crowd.len() == 0 {
                break;
            }
            let (entering, mut inside) = (crowd.weight(), Inside::default());
            match (&step.literal.kind, &step.mode) {
                (Kind::Aggregate(aggregate), _) => {
                    inside = self.aggregate(aggregate, step, &mut crowd, limit);
                }
                (Kind::Match(atom), Mode::Scan(shape, key)) => {
                    let window = window.clone().filter(|_| step.is_lead);
                    crowd = self.scan(atom, (shape, key), window, &crowd, limit);
                }
                (Kind::Match(atom), _) => self.look_up(atom, None, &mut crowd),
                (Kind::Negation(negation, atom), _) => {
                    self.look_up(atom, Some(*negation), &mut crowd)
                }
                (_, Mode::Solve(pattern, term)) => {
                    crowd.retain(|it, _| {
                        term.value(it).is_some_and(|value| pattern.unify(&value, it))
                    });
                }
                (Kind::Comparison(left, relation, right), _) => crowd.retain(|it, _| {
                    let sides = left.value(it).zip(right.value(it));
                    self.undefined += u64::from(sides.is_none());
                    sides.is_some_and(|(left, right)| relation.accepts(left.cmp(&right)))
                }),
                (&Kind::Range(var, ref low, ref high), mode) => {
                    let ends = |it: &Bindings| low.integer(it).zip(high.integer(it));
                    match mode {
                        Mode::Count => crowd = self.count(var, ends, &crowd, limit),
                        _ => crowd.retain(|it, _| {
                            let found = it[var].as_ref().and_then(Value::integer).zip(ends(it));
                            found.is_some_and(|(value, (low, high))| (low..=high).contains(&value))
                        }),
                    }
                }
            }
            self.spent += 1 + crowd.len() as u64;
            stages.push(Stage { entering, leaving: crowd.weight(), inside });
            length += crowd.len();
            if !crowd.is_sample && length <= TRAIL {
                trail.push(crowd.renumber());
            }
        }
        Join { crowd, stages, trail }
    }

    fn count(
        &mut self,
        var: Var,
        ends: impl Fn(&Bindings) -> Option<(i32, i32)>,
        crowd: &Crowd,
        limit: usize,
    ) -> Crowd {
        let ends: Vec<_> = crowd.iter().map(|(it, _)| ends(it).unwrap_or((1, 0))).collect();
        let lengths = ends.iter().map(|&(low, high)| (i64::from(high) - i64::from(low) + 1).max(0));
        let branchings: Vec<_> =
            lengths.map(|it| Branching { count: it as u64, weight: 1.0 }).collect();
        crowd.branch(&branchings, limit, &mut self.dice, |parent, number, bindings, _| {
            bindings[var] = Some(Value::Integer(ends[parent].0.wrapping_add(number as i32)));
            true
        })
    }
}

impl Join {
    /// How many partial instances there are when the last of these variables gets its value. The
    /// variables have no more combinations than that.
    pub fn combinations(&self, plan: &[Step], variables: &[Var]) -> f64 {
        let first = plan.iter().rposition(|step| step.binds_any(variables));
        let later = first.map(|first| self.stages.iter().skip(first).map(|stage| stage.leaving));
        later.map_or(1.0, |counts| counts.fold(f64::INFINITY, f64::min))
    }
}
