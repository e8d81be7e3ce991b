//! The instances of a clause that are about unwanted literals, by how nearly they hold.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use itertools::Itertools;

use super::nearest::Near;
use super::pattern;
use super::probe::Probe;
use crate::explain::rules::{Clause, Force, Item, Kind};
use crate::explain::tree::Instance;
use crate::logic::evaluate::{Binding, Value};
use crate::syntax::ast::Sign;

/// How many ways to put the atoms into one clause are tried.
const STARTS: usize = 60;

/// What it adds to a distance if an atom has the other sign than is unwanted, or is not counted.
const ASKEW: usize = 3;

/// An unwanted atom, or one that depends on such.
#[derive(Clone)]
pub struct Trace {
    pub atom: Value,
    /// Whether it is unwanted as true or as false; `None` for one that depends on them.
    pub holds: Option<bool>,
    pub about: BTreeSet<usize>,
    /// How far it is from the unwanted atom: a step for each rule, or for an argument that is left open.
    pub depth: usize,
    /// The instance that nearly derives it, if it is false.
    pub miss: Option<Instance>,
}

/// An instance, with how near it is: the least is the nearest.
pub struct Rated<'a> {
    pub distance: (Reverse<usize>, usize, usize),
    pub about: BTreeSet<usize>,
    pub binding: Binding,
    pub failing: Vec<&'a Item>,
}

impl<'a> Probe<'a> {
    /// The instances that have one of the `seeds`, and in which few literals fail. The `traces` are
    /// in order of depth.
    pub fn rated(&mut self, seeds: &[Trace], traces: &[Trace], allowance: usize) -> Vec<Rated<'a>> {
        let clause: &'a Clause = self.clause;
        if matches!(clause.force, Force::Opaque) {
            return Vec::new();
        }
        let unwanted = seeds.iter().filter(|it| it.depth == 0).cloned().collect_vec();
        let mut pairs = Vec::new();
        for first in self.starts(&unwanted) {
            let seconds = self.with(&first, |this| this.starts(&unwanted));
            pairs.extend(
                seconds
                    .into_iter()
                    .filter(|it| !it.is_empty())
                    .map(|it| [first.clone(), it].concat()),
            );
        }
        let starts = pairs.into_iter().take(STARTS / 2).chain(self.starts(seeds)).take(STARTS);
        let mut rated = Vec::new();
        for start in starts {
            for near in self.with(&start, |this| this.nearest(&clause.body, allowance)) {
                let binding = [&start[..], &near.binding].concat();
                rated.extend(self.with(&binding, |this| this.rate(&near, traces, binding.clone())));
            }
        }
        rated.sort_by_key(|it| it.distance);
        rated
    }

    /// The instance with the literals that fail in it.
    pub fn failure(&mut self, rated: &Rated<'a>) -> Instance {
        self.with(&rated.binding, |this| {
            let because = rated.failing.iter().map(|item| this.premise(item)).collect();
            this.instance(None, because)
        })
    }

    /// For each unwanted atom that a literal of its predicate does not fit, the same with one of its arguments left open.
    pub fn blurred(&mut self, traces: &[Trace]) -> Vec<Trace> {
        let mut blurred = Vec::new();
        for trace in traces.iter().filter(|it| it.depth == 0 && it.atom.arguments().len() > 1) {
            let Some(predicate) = trace.atom.predicate() else { continue };
            let mut own = self
                .clause
                .body
                .items
                .iter()
                .filter(|it| matches!(it.kind, Kind::Atom(_, it, _) if it == predicate));
            if own.all(|item| self.unified(item, &trace.atom).is_some()) {
                continue;
            }
            for index in 0..trace.atom.arguments().len() {
                let mut arguments = trace.atom.arguments().to_vec();
                arguments[index] = pattern::gap();
                blurred.push(Trace {
                    atom: Value::atom(predicate, arguments),
                    depth: 2,
                    ..trace.clone()
                });
            }
        }
        blurred
    }

    /// The values that the clause's own variables get if a literal has one of the atoms.
    fn starts(&mut self, seeds: &[Trace]) -> Vec<Binding> {
        let clause: &'a Clause = self.clause;
        let items = clause.body.items.iter();
        let items = items
            .clone()
            .chain(items.flat_map(Item::scopes).flat_map(|it| &it.items))
            .collect_vec();
        let starts = seeds.iter().cartesian_product(items).filter_map(|(seed, item)| {
            let mut start = self.unified(item, &seed.atom)?;
            start.retain(|(var, _)| {
                clause.body.vars.contains(var) || clause.names.iter().any(|it| it.1 == *var)
            });
            Some(start)
        });
        starts.unique().collect()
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
        let mut taken = Vec::new();
        for trace in traces {
            if about.is_superset(&trace.about) {
                continue;
            }
            // A literal stands for one atom, and an aggregate for many.
            let open = (0..items.len())
                .filter(|it| !taken.contains(it) || !items[*it].scopes().is_empty());
            let fits =
                open.filter_map(|index| Some((self.misfit_of(&items[index], trace)?, index)));
            if let Some((misfit, index)) = fits.min() {
                about.extend(&trace.about);
                detours += 2 * trace.depth + misfit;
                taken.push(index);
            }
        }
        // Such as `q(1), q(1), 1 < 1`, which was never meant to be violated.
        let atoms =
            items.iter().filter(|it| it.is_positive_atom()).filter_map(|it| self.pattern(it));
        let repeats = usize::from(!atoms.collect_vec().iter().all_unique());
        // Nearly every atom is within some bounds.
        let is_bounded = near.failing.iter().any(|it| matches!(it.kind, Kind::Aggregate(_)));
        let distance =
            (Reverse(about.len()), near.failing.len() + repeats, detours + usize::from(is_bounded));
        (!about.is_empty()).then(|| Rated {
            distance,
            about,
            binding,
            failing: near.failing.clone(),
        })
    }

    /// `None` unless the item is about the atom.
    fn misfit_of(&mut self, item: &'a Item, trace: &Trace) -> Option<usize> {
        if let Kind::Atom(sign, ..) = item.kind {
            self.unified(item, &trace.atom)?;
            return Some(if trace.holds == Some(sign == Sign::Not) { ASKEW } else { 0 });
        }
        let inner = item
            .scopes()
            .into_iter()
            .flat_map(|scope| scope.items.iter().map(move |it| (scope, it)));
        let misfits = inner.filter_map(|(scope, item)| {
            let binding = self.unified(item, &trace.atom)?;
            let instances = self.with(&binding, |this| this.conceivable(scope, 1));
            Some(if instances.is_some_and(|it| it.is_empty()) { ASKEW } else { 0 })
        });
        misfits.min()
    }
}
