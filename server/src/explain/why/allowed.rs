//! The constraints and bounds that come nearest to forbidding some literals together.
//!
//! A constraint may speak of the literals themselves, of what rules make of them, or of what a rule
//! nearly makes of them. So they are first followed through a few rules.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use itertools::Itertools;

use super::nearest::Near;
use super::probe::Probe;
use super::{Reasoner, instance_text, pattern};
use crate::explain::question::Literal;
use crate::explain::rules::{Clause, Force, Item, Kind, violations};
use crate::explain::tree::Node;
use crate::logic::evaluate::{Binding, Value};
use crate::program::StatementRef;
use crate::syntax::ast::Sign;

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
}

/// An unwanted atom, or one that depends on such.
struct Trace {
    atom: Value,
    /// Whether it is unwanted as true or as false; `None` for one that depends on them.
    holds: Option<bool>,
    about: BTreeSet<usize>,
    depth: usize,
}

/// An instance, with how near it is: the least is the nearest.
struct Rated<'a> {
    distance: (Reverse<usize>, usize, usize),
    about: BTreeSet<usize>,
    binding: Binding,
    failing: Vec<&'a Item>,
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
                let best = probe.rated(&traces, &traces, 2).into_iter().next()?;
                let instance = probe.with(&best.binding, |probe| {
                    let passes = best.failing.iter().map(|item| probe.premise(item)).collect();
                    probe.instance(None, passes)
                });
                Some((best.distance, best.about, instance))
            };
            let best = clauses.iter().filter_map(nearest).min_by_key(|it| it.0);
            let Some((distance, about, best)) = best else { continue };
            let instance = instance_text(self.subject, &clauses, &best.values);
            found.push((distance, kind, Loophole { at, instance, about, passes: best.because }));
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
                    is_so.then_some(Trace { atom, holds: None, about: it.about, depth })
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

impl<'a> Probe<'a> {
    /// The instances that have one of the `seeds`, and in which few literals fail.
    fn rated(&mut self, seeds: &[Trace], traces: &[Trace], allowance: usize) -> Vec<Rated<'a>> {
        let clause: &'a Clause = self.clause;
        let (body, mut rated) = (&clause.body, Vec::new());
        let inner = body.items.iter().flat_map(Item::scopes).flat_map(|it| &it.items);
        let pairs = body.items.iter().chain(inner).cartesian_product(seeds);
        let starts = pairs.filter_map(|(item, seed)| {
            let mut start = self.unified(item, &seed.atom)?;
            start.retain(|it| {
                body.vars.contains(&it.0) || clause.names.iter().any(|name| name.1 == it.0)
            });
            Some(start)
        });
        for start in starts.unique().collect_vec() {
            if matches!(clause.force, Force::Opaque) {
                break;
            }
            for near in self.with(&start, |this| this.nearest(body, allowance)) {
                let binding = [&start[..], &near.binding].concat();
                rated.extend(self.with(&binding, |this| this.rate(&near, traces, binding.clone())));
            }
        }
        rated.sort_by_key(|it| it.distance);
        rated
    }

    /// What the variables of an item must be for it to have this atom.
    fn unified(&mut self, item: &'a Item, atom: &Value) -> Option<Binding> {
        let Kind::Atom(_, predicate, terms) = &item.kind else { return None };
        (atom.predicate() == Some(*predicate)).then_some(())?;
        let mut binding = Vec::new();
        for (term, argument) in terms.iter().zip(atom.arguments()) {
            pattern::narrow(term, argument, &mut self.actual, &mut binding)?;
        }
        Some(binding)
    }

    fn rate(&mut self, near: &Near<'a>, traces: &[Trace], binding: Binding) -> Option<Rated<'a>> {
        let items = &self.clause.body.items;
        let (mut about, mut detours) = (BTreeSet::new(), 0);
        // The traces are in order of depth.
        for trace in traces {
            if !about.is_superset(&trace.about) && items.iter().any(|it| self.is_about(it, trace)) {
                about.extend(&trace.about);
                detours = detours.max(trace.depth);
            }
        }
        // Such as `q(1), q(1), 1 < 1`, which was never meant to be violated.
        let atoms =
            items.iter().filter(|it| it.is_positive_atom()).filter_map(|it| self.pattern(it));
        let atoms = atoms.collect_vec();
        let repeats = usize::from(!atoms.iter().all_unique());
        // Nearly every atom is within some bounds.
        let is_bounded = near.failing.iter().any(|it| matches!(it.kind, Kind::Aggregate(_)));
        let lacks = near.failing.len() + repeats;
        let distance = (
            Reverse(about.len()),
            lacks,
            2 * detours + usize::from(near.is_open) + usize::from(is_bounded),
        );
        (!about.is_empty()).then(|| Rated {
            distance,
            about,
            binding,
            failing: near.failing.clone(),
        })
    }

    fn is_about(&mut self, item: &'a Item, trace: &Trace) -> bool {
        if let Kind::Atom(sign, ..) = item.kind {
            return trace.holds != Some(sign == Sign::Not)
                && self.unified(item, &trace.atom).is_some();
        }
        item.scopes().into_iter().any(|scope| {
            scope.items.iter().any(|inner| {
                self.unified(inner, &trace.atom).is_some_and(|binding| {
                    self.with(&binding, |this| {
                        this.conceivable(scope, 1).is_none_or(|it| !it.is_empty())
                    })
                })
            })
        })
    }
}
