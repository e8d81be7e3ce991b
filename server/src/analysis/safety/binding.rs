//! Works out which variables get bound in one variant of one scope.

use std::cmp::Reverse;
use std::collections::VecDeque;

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::bounds::{self, Ranges};
use super::clause::{Binding, Clause, Obstacle, Use, Variable};
use crate::syntax::{Name, Span};

/// Why a variable is not bound.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Cause {
    /// No occurrence can bind it; this is the most telling obstacle.
    Obstacle(Obstacle),
    /// The literal or aggregate at `source` would, but it needs the variable at `needs` first.
    Waits { source: Span, needs: Span },
    /// Only some variants of the rule bind it.
    Sometimes,
    /// It would have bounds if these constants had values.
    Valueless(Vec<Name>),
}

/// What a scope takes over from the one around it.
#[derive(Clone, Copy)]
pub struct Outer<'a> {
    pub variables: &'a FxHashSet<Variable>,
    pub ranges: &'a Ranges,
}

pub struct Variant<'a> {
    clauses: Vec<&'a Clause>,
    outer: Outer<'a>,
    pub ranges: Ranges,
    /// The bound variables of this scope, each with what binds it.
    binders: FxHashMap<Variable, Span>,
    /// The bindings that still lack a variable, by that variable.
    waiting: FxHashMap<Variable, Vec<&'a Binding>>,
}

impl<'a> Variant<'a> {
    pub fn solve(clauses: Vec<&'a Clause>, outer: Outer<'a>) -> Self {
        let inequalities = clauses.iter().flat_map(|clause| &clause.inequalities).collect_vec();
        let ranges = bounds::infer(&inequalities, outer.ranges);
        // Atoms and constants come first, because they are what people take for the binder.
        let bindings = clauses.iter().flat_map(|clause| &clause.bindings);
        let bindings = bindings.sorted_by_key(|binding| !binding.needs.is_empty()).collect();
        let (binders, waiting) = Default::default();
        let mut variant = Self { clauses, outer, ranges, binders, waiting };
        variant.try_all(bindings);
        for inequality in inequalities {
            for &(variable, _) in inequality.sum.terms() {
                if variant.has_own_range(variable) {
                    variant.suppose(variable, inequality.source);
                }
            }
        }
        variant
    }

    /// Clingo takes a local variable for any namesake in an inequality outside, and binds that.
    fn has_own_range(&self, variable: Variable) -> bool {
        self.ranges[&variable].is_finite() && !self.outer.ranges.contains_key(&variable)
    }

    pub fn binder(&self, variable: Variable) -> Option<Span> {
        self.binders.get(&variable).copied()
    }

    fn is_bound(&self, variable: Variable) -> bool {
        self.binders.contains_key(&variable) || self.outer.variables.contains(&variable)
    }

    fn suppose(&mut self, variable: Variable, source: Span) {
        let woken = self.bind(variable, source);
        self.try_all(woken);
    }

    /// Returns the bindings that waited for the variable.
    fn bind(&mut self, variable: Variable, source: Span) -> Vec<&'a Binding> {
        self.binders.entry(variable).or_insert(source);
        self.waiting.remove(&variable).unwrap_or_default()
    }

    fn try_all(&mut self, bindings: Vec<&'a Binding>) {
        let mut queue = VecDeque::from(bindings);
        while let Some(binding) = queue.pop_front() {
            match self.lacking(binding) {
                Some(variable) => self.waiting.entry(variable).or_default().push(binding),
                None => {
                    binding.gives.iter().for_each(|&it| queue.extend(self.bind(it, binding.source)))
                }
            }
        }
    }

    fn lacking(&self, binding: &Binding) -> Option<Variable> {
        binding.needs.iter().copied().find(|&variable| !self.is_bound(variable))
    }

    /// The unbound variables, less those that would be bound if these were.
    pub fn root_causes(&mut self) -> Vec<(Use, Cause)> {
        let uses = self.clauses.iter().flat_map(|clause| &clause.uses);
        let mut uses = uses.filter(|it| !self.is_bound(it.variable)).copied().collect_vec();
        uses.sort_by_key(|it| it.span);
        let by_variable = uses.iter().into_group_map_by(|it| it.variable);
        let mut offers = FxHashMap::default();
        for binding in self.clauses.iter().flat_map(|clause| &clause.bindings) {
            binding.gives.iter().for_each(|&given| _ = offers.entry(given).or_insert(binding));
        }

        let obstacle = |variable| by_variable[&variable].iter().filter_map(|it| it.obstacle).max();
        // Of `X` and `Y` in `q(X*X), Y = X`, each waits for the other, but `X` is the cause.
        let remoteness = |variable| (offers.contains_key(&variable), Reverse(obstacle(variable)));

        let mut found = Vec::new();
        let firsts = uses.iter().unique_by(|it| it.variable);
        for &first in firsts.sorted_by_cached_key(|it| remoteness(it.variable)) {
            if self.is_bound(first.variable) {
                continue;
            }
            let waits = offers.get(&first.variable).and_then(|binding| {
                let needs = by_variable.get(&self.lacking(binding)?)?.first()?.span;
                Some(Cause::Waits { source: binding.source, needs })
            });
            let cause = match (obstacle(first.variable), waits) {
                (None | Some(Obstacle::Passive), Some(waits)) => waits,
                (obstacle, _) => Cause::Obstacle(obstacle.unwrap_or(Obstacle::Passive)),
            };
            found.push((first, cause));
            self.suppose(first.variable, first.span);
        }
        found
    }
}
