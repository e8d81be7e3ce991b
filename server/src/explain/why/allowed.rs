//! The constraints and bounds that come nearest to forbidding some literals together.
//!
//! A constraint may speak of the literals themselves, of what rules make of them, or of what a rule
//! nearly makes of them. So they are first followed through a few rules.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::probe::Probe;
use super::traces::Trace;
use super::{Reasoner, instance_text, pattern};
use crate::explain::question::Literal;
use crate::explain::rules::{Force, violations};
use crate::explain::tree::Node;
use crate::program::StatementRef;

/// Through how many rules the literals are followed, and to how many atoms by each rule.
const DEPTH: usize = 3;
const BREADTH: usize = 8;

/// How many atoms have their reasons below what lets an instance pass.
const BUDGET: usize = 20;

/// The instance of a statement that comes nearest to being violated.
pub struct Loophole {
    pub at: StatementRef,
    pub instance: String,
    /// The indices of the unwanted literals that it is about.
    pub about: BTreeSet<usize>,
    /// The one or two literals that let it pass.
    pub passes: Vec<Node>,
    /// Whether no choice at all would violate the statement.
    pub never_applies: bool,
}

impl Reasoner<'_> {
    /// One for each of the statements that is about any of the literals, the nearest first.
    pub fn loopholes<K: Copy>(
        &mut self,
        unwanted: &[Literal],
        statements: &[(StatementRef, K)],
    ) -> Vec<(K, Loophole)> {
        let traces = self.traces(unwanted);
        let mut found = Vec::new();
        for &(at, kind) in statements.iter().take_while(|_| !(self.is_over)()) {
            let clauses = violations(self.subject, at);
            let nearest = |clause| {
                let mut probe = Probe::new(self.subject, self.world, clause);
                let traces = [probe.blurred(&traces), traces.clone()].concat();
                let traces = traces.into_iter().sorted_by_key(|it| it.depth).collect_vec();
                let best = probe.rated(&traces, &traces, 2).into_iter().next()?;
                let mut instance = probe.failure(&best);
                instance.because.iter_mut().for_each(|node| follow(node, &traces));
                Some((best.distance, best.about, instance))
            };
            let best = clauses.iter().filter_map(nearest).min_by_key(|it| it.0);
            let Some((distance, about, best)) = best else { continue };
            let instance = instance_text(self.subject, &clauses, &best.values);
            let never_applies = self.never_applies(&clauses.iter().collect_vec());
            let distance = (distance.0, !never_applies, distance.1, distance.2);
            found.push((
                distance,
                kind,
                Loophole { at, instance, about, passes: best.because, never_applies },
            ));
        }
        found.sort_by_key(|it| it.0);
        let grown = |(_, kind, it): (_, K, Loophole)| {
            (kind, Loophole { passes: self.grown(it.passes, BUDGET), ..it })
        };
        found.into_iter().map(grown).collect()
    }

    fn traces(&mut self, unwanted: &[Literal]) -> Vec<Trace> {
        let trace = |(index, it): (usize, &Literal)| Trace {
            atom: it.atom.clone(),
            holds: Some(it.holds),
            about: [index].into(),
            depth: 0,
            miss: None,
        };
        let mut traces = unwanted.iter().enumerate().map(trace).collect_vec();
        let rules = self.subject.rules().flat_map(|it| self.catalog.clauses_of(self.subject, it.0));
        let rules = rules.map(|it| it.1).filter(|it| matches!(it.force, Force::Must)).collect_vec();
        let mut done = 0;
        for depth in 1..=DEPTH {
            let mut new = Vec::new();
            for clause in rules.iter().take_while(|_| !(self.is_over)()) {
                let mut probe = Probe::new(self.subject, self.world, clause);
                let rated = probe.rated(&traces[done..], &traces, 1).into_iter();
                let heads = rated.filter_map(|it| {
                    let atom = probe.with(&it.binding, Probe::head)?;
                    let is_so =
                        pattern::find(&atom, &self.world.atoms).is_some() == it.failing.is_empty();
                    let miss = (!it.failing.is_empty()).then(|| probe.failure(&it));
                    is_so.then_some(Trace { atom, holds: None, about: it.about, depth, miss })
                });
                new.extend(heads.unique_by(|it| it.atom.clone()).take(BREADTH));
            }
            new.retain(|new| {
                !traces.iter().any(|it| it.atom == new.atom && it.about.is_superset(&new.about))
            });
            done = traces.len();
            traces.extend(new);
        }
        traces
    }
}

/// Of all the ways in which a false atom is not derived, takes the one with the unwanted literals.
fn follow(node: &mut Node, traces: &[Trace]) {
    let Some(goal) = node.goal.as_ref().filter(|_| !node.holds) else { return };
    let own = traces.iter().filter(|it| it.atom == *goal).rev().max_by_key(|it| it.about.len());
    let Some((depth, mut miss)) = own.and_then(|it| Some((it.depth, it.miss.clone()?))) else {
        return;
    };
    let earlier = traces.iter().filter(|it| it.depth < depth).cloned().collect_vec();
    miss.because.iter_mut().for_each(|node| follow(node, &earlier));
    (node.goal, node.rules) = (None, vec![miss]);
}
