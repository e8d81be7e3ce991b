//! What clingo does for a statement, and about how long that takes.

use std::iter::Sum;
use std::ops::{Add, AddAssign, Mul};

use super::model::term::Term;

#[derive(Clone, Copy, Debug)]
pub enum Task {
    /// Puts an atom into an index.
    Index,
    /// Asks an index for the atoms that agree with some values.
    Search,
    /// Takes the next atom from an index, or the next value from an interval.
    Match,
    /// Looks for one ground atom.
    LookUp,
    /// Evaluates a comparison.
    Test,
    /// Computes a sum, a product or the like.
    Operation,
    /// Builds a function term or an atom, which means to find it among all symbols.
    Symbol,
    /// Makes an atom possible.
    Atom,
    /// Keeps the tuple of a `#minimize` or the term of a `#show`.
    Tuple,
    /// Starts an aggregate, for some values of its global variables.
    Key,
    /// Hands an instance of an element to an aggregate in a body, maybe not for the first time.
    Gather,
    /// Keeps a new tuple of such an aggregate.
    Element,
    /// Keeps an instance of a conditional literal in a body.
    Condition,
    /// Keeps an element of a head.
    Offer,
    /// Writes a number of the ground program.
    Size,
}

/// About the nanoseconds for each task, in their order. Only the ratios matter, which differ little
/// between machines. `python -m bench.weights` fits them.
const WEIGHTS: [(Task, f64); 15] = [
    (Task::Index, 60.0),
    (Task::Search, 47.0),
    (Task::Match, 20.0),
    (Task::LookUp, 47.0),
    (Task::Test, 13.0),
    (Task::Operation, 5.0),
    (Task::Symbol, 75.0),
    (Task::Atom, 235.0),
    (Task::Tuple, 800.0),
    (Task::Key, 590.0),
    (Task::Gather, 200.0),
    (Task::Element, 590.0),
    (Task::Condition, 1470.0),
    (Task::Offer, 950.0),
    (Task::Size, 67.0),
];

/// How often each task is done.
#[derive(Clone, Copy, Debug, Default)]
pub struct Labour([f64; WEIGHTS.len()]);

impl Labour {
    pub fn of(task: Task, times: f64) -> Self {
        let mut labour = Self::default();
        labour.0[task as usize] = times;
        labour
    }

    /// To compute the values of terms once.
    pub(super) fn evaluating<'a>(terms: impl IntoIterator<Item = &'a Term>) -> Self {
        let one = |term: &Term| match term {
            Term::Value(_) | Term::Variable(_) => Self::default(),
            Term::Function(..) => Self::of(Task::Symbol, 1.0) + Self::evaluating(term.children()),
            _ => Self::of(Task::Operation, 1.0) + Self::evaluating(term.children()),
        };
        terms.into_iter().map(one).sum()
    }

    pub fn times(self, task: Task) -> f64 {
        self.0[task as usize]
    }

    pub fn tasks(self) -> impl Iterator<Item = (Task, f64)> {
        WEIGHTS.into_iter().map(move |(task, _)| (task, self.times(task)))
    }

    /// The atoms and values that are tried.
    pub fn matches(self) -> f64 {
        self.times(Task::Match) + self.times(Task::LookUp)
    }

    pub fn effort(self) -> f64 {
        WEIGHTS.iter().map(|&(task, weight)| weight * self.times(task)).sum()
    }
}

impl AddAssign for Labour {
    fn add_assign(&mut self, other: Self) {
        self.0.iter_mut().zip(other.0).for_each(|(own, it)| *own += it);
    }
}

impl Add for Labour {
    type Output = Self;

    fn add(mut self, other: Self) -> Self {
        self += other;
        self
    }
}

impl Mul<f64> for Labour {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self(self.0.map(|it| it * factor))
    }
}

impl Sum for Labour {
    fn sum<I: Iterator<Item = Self>>(all: I) -> Self {
        all.fold(Self::default(), Add::add)
    }
}
