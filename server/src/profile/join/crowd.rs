//! The partial instances of a body after some of its literals: all of them, or a weighted sample.

use std::hash::{BuildHasher, Hash};

use rustc_hash::FxBuildHasher;

use crate::logic::evaluate::Value;
use crate::profile::model::term::Bindings;

pub struct Crowd {
    /// How many variables each member has.
    width: usize,
    cells: Vec<Option<Value>>,
    members: Vec<Member>,
    /// Whether some were passed over.
    pub is_sample: bool,
}

#[derive(Clone, Copy)]
pub struct Member {
    /// Of its bindings, among the cells.
    start: usize,
    /// The place of its ancestor when the crowd was last numbered.
    ancestor: u32,
    /// How many instances it stands for.
    pub weight: f64,
    /// How many of its literals are left to the solver.
    pub literals: u32,
    /// A hash of these.
    pub signature: u64,
}

/// The ways in which one member goes on.
#[derive(Clone, Copy)]
pub struct Branching {
    pub count: u64,
    /// How many ways each stands for.
    pub weight: f64,
}

/// Bounds the memory of a crowd, to about 70 MB.
const CELLS: usize = 3_000_000;

/// Keeps the sums of weights finite.
const HEAVIEST: f64 = 1e200;

impl Member {
    pub fn keep_literal(&mut self, literal: impl Hash) {
        self.literals += 1;
        self.signature = FxBuildHasher.hash_one((self.signature, literal));
    }
}

impl Crowd {
    pub fn of(seed: &Bindings) -> Self {
        let members =
            vec![Member { start: 0, ancestor: 0, weight: 1.0, literals: 0, signature: 0 }];
        Self { width: seed.len(), cells: seed.to_vec(), members, is_sample: false }
    }

    pub fn len(&self) -> usize {
        self.members.len()
    }

    pub fn weight(&self) -> f64 {
        self.members.iter().fold(0.0, |sum, member| sum + member.weight)
    }

    pub fn iter(&self) -> impl Iterator<Item = (&Bindings, &Member)> {
        self.members.iter().map(|it| (&self.cells[it.start..][..self.width], it))
    }

    pub fn retain(&mut self, mut test: impl FnMut(&mut Bindings, &mut Member) -> bool) {
        self.members.retain_mut(|it| test(&mut self.cells[it.start..][..self.width], it));
    }

    /// Numbers the members anew, and gives the earlier numbers, which are in ascending order.
    pub fn renumber(&mut self) -> Vec<u32> {
        let members = self.members.iter_mut().zip(0..);
        members.map(|(it, place)| std::mem::replace(&mut it.ancestor, place)).collect()
    }

    /// Lets each member branch, and `take` the branch with a number for the member with an index.
    /// Of more than `limit` branches, one is drawn from each of `limit` stretches of equal weight.
    pub fn branch(
        &self,
        branchings: &[Branching],
        limit: usize,
        dice: &mut fastrand::Rng,
        mut take: impl FnMut(usize, u64, &mut Bindings, &mut Member) -> bool,
    ) -> Self {
        let limit = limit.min(CELLS / self.width.max(1)).max(1);
        let count = branchings.iter().map(|it| it.count).fold(0, u64::saturating_add);
        let (size, is_sample) = (count.min(limit as u64) as usize, count > limit as u64);
        let (mut cells, mut members) =
            (Vec::with_capacity(size * self.width), Vec::with_capacity(size));
        let mut add = |parent: usize, number: u64, weight: f64| {
            let mut member = Member { start: cells.len(), weight, ..self.members[parent] };
            cells.extend_from_slice(&self.cells[self.members[parent].start..][..self.width]);
            if take(parent, number, &mut cells[member.start..], &mut member) {
                members.push(member);
            }
        };
        let ways =
            self.members.iter().zip(branchings).map(|(it, to)| (to.count, it.weight * to.weight));
        let stride =
            ways.clone().map(|(count, each)| count as f64 * each).sum::<f64>() / limit as f64;
        let (mut passed, mut drawn, mut point) = (0.0, 0.0, dice.f64() * stride);
        for (parent, (count, each)) in ways.enumerate() {
            if !is_sample {
                (0..count).for_each(|number| add(parent, number, each));
                continue;
            }
            while drawn < limit as f64 && point < passed + count as f64 * each {
                add(
                    parent,
                    (((point - passed) / each) as u64).min(count - 1),
                    stride.min(HEAVIEST),
                );
                drawn += 1.0;
                point = (drawn + dice.f64()) * stride;
            }
            passed += count as f64 * each;
        }
        Self { width: self.width, cells, members, is_sample: self.is_sample || is_sample }
    }
}
