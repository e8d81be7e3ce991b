//! Picks for each true atom the instance that derives it, so that none rests on itself.

use std::collections::VecDeque;
use std::rc::Rc;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::Reasoner;
use super::probe::Probe;
use crate::explain::rules::{Clause, Force, Item, Kind, Scope};
use crate::logic::Formula;
use crate::logic::evaluate::{Binding, Value, aggregate_value};
use crate::syntax::ast::{AggregateFunction, Predicate, Relation, Sign};

#[derive(Clone)]
pub struct Support {
    pub clause: Rc<Clause>,
    pub binding: Binding,
    /// Whether another literal of its disjunction holds too.
    pub has_rival: bool,
    /// Whether it is taken only if no other applies.
    is_last_resort: bool,
    needs: Vec<Need>,
}

/// What must be derived before a support applies. Only atoms on the cycle of its head are listed.
#[derive(Clone)]
enum Need {
    Atom(Value),
    /// Enough tuples to meet the guards, each through all atoms of one of its instances.
    Tuples(AggregateFunction, Vec<(Relation, Value)>, Vec<(Vec<Value>, Vec<Vec<Value>>)>),
}

/// The derived atoms, each with its place in the order of derivation. A fact needs no support.
pub type Derived = FxHashMap<Value, (usize, Option<Support>)>;

impl Reasoner<'_> {
    /// The instances with a true body that have the atom, true or false, in their head.
    pub(super) fn supports(&mut self, atom: &Value, limit: usize) -> Vec<Support> {
        let (subject, mut supports) = (self.subject, Vec::new());
        let analysis = &subject.snapshot.analysis;
        let is_recursive =
            |it| atom.predicate().is_some_and(|own| analysis.same_cycle(subject.program, own, it));
        for (clause, arguments) in self.clauses_for(atom) {
            let probe = Probe::new(subject, self.world, &clause).aimed(&arguments);
            let Some(mut probe) = probe.filter(|_| !matches!(clause.force, Force::Opaque)) else {
                continue;
            };
            let is_disjunct = matches!(clause.force, Force::Disjunct(_));
            for binding in
                probe.instances(&clause.body, if is_disjunct { usize::MAX } else { limit })
            {
                let (needs, has_rival) = probe.with(&binding, |probe| {
                    let needs =
                        clause.body.items.iter().flat_map(|it| probe.needs(it, &is_recursive));
                    (needs.collect(), !probe.rivals(atom).is_empty())
                });
                let (clause, is_last_resort) = (Rc::clone(&clause), has_rival);
                supports.push(Support { clause, binding, has_rival, is_last_resort, needs });
            }
        }
        let is_forced = |it: &Support| matches!(it.clause.force, Force::Must);
        supports.sort_by_key(|it| (it.has_rival, !is_forced(it)));
        // An atom that a rule forces is not called chosen, unless the rule needs that choice.
        if supports.first().is_some_and(is_forced) {
            supports.iter_mut().for_each(|it| it.is_last_resort |= !is_forced(it));
        }
        supports
    }

    /// Derives a true atom, and the atoms on its cycle that it may need.
    pub(super) fn derive(&mut self, goal: &Value) {
        let analysis = &self.subject.snapshot.analysis;
        let size = goal.predicate().map_or(0, |it| analysis.cycle_size(self.subject.program, it));
        let mut candidates: Vec<(Value, Support)> = Vec::new();
        let mut watchers = FxHashMap::<Value, Vec<usize>>::from_iter([(goal.clone(), Vec::new())]);
        let mut open = VecDeque::from([goal.clone()]);
        while let Some(atom) = open.pop_front().filter(|_| !(self.is_over)()) {
            if self.stated(&atom).is_some() {
                self.derived.insert(atom.clone(), (0, None));
            }
            if self.derived.contains_key(&atom) {
                continue;
            }
            let mut supports = self.supports(&atom, if size == 0 { 1 } else { usize::MAX });
            if supports.first().is_some_and(|it| it.needs.is_empty() && !it.has_rival) {
                supports.truncate(1);
            }
            for support in supports {
                for needed in support.needs.iter().flat_map(Need::atoms) {
                    let list = watchers.entry(needed.clone()).or_insert_with(|| {
                        open.push_back(needed.clone());
                        Vec::new()
                    });
                    list.push(candidates.len());
                }
                candidates.push((atom.clone(), support));
            }
        }
        // A disjunction with two true atoms is a last resort: it takes a cycle through both.
        let mut shared =
            (0..candidates.len()).filter(|&it| candidates[it].1.is_last_resort).collect_vec();
        let mut ready: VecDeque<usize> =
            (0..candidates.len()).filter(|&it| !candidates[it].1.is_last_resort).collect();
        loop {
            let applies = |&index: &usize| {
                let (atom, support): &(Value, Support) = &candidates[index];
                !self.derived.contains_key(atom)
                    && support.needs.iter().all(|it| it.is_met(&self.derived))
            };
            let next = std::iter::from_fn(|| ready.pop_front()).find(applies);
            let next = next.or_else(|| shared.iter().position(applies).map(|it| shared.remove(it)));
            let Some((atom, support)) = next.map(|index| candidates[index].clone()) else { return };
            let waiting = watchers.get(&atom).into_iter().flatten();
            ready.extend(waiting.filter(|&&it| !candidates[it].1.is_last_resort));
            self.derived.insert(atom, (self.derived.len() + 1, Some(support)));
        }
    }
}

impl<'a> Probe<'a> {
    fn needs(&mut self, item: &'a Item, is_recursive: &dyn Fn(Predicate) -> bool) -> Vec<Need> {
        let mut recurses = false;
        item.formula
            .walk(&mut |it| recurses |= matches!(it, Formula::Atom(it, _) if is_recursive(*it)));
        let on_cycle = |mut atoms: Vec<Value>| {
            atoms.retain(|atom| atom.predicate().is_some_and(is_recursive));
            atoms
        };
        match &item.kind {
            _ if !recurses => Vec::new(),
            Kind::Atom(Sign::Positive, ..) => {
                self.pattern(item).map(Need::Atom).into_iter().collect()
            }
            Kind::Aggregate(aggregate) if aggregate.sign == Sign::Positive => {
                let guards = aggregate.guards.iter();
                let guards =
                    guards.filter_map(|it| Some((it.0, self.actual.argument(&it.1)?))).collect();
                let tuples = self.tuples(aggregate).into_iter().map(|(tuple, instances)| {
                    let ways =
                        instances.iter().map(|it| self.positive_atoms(&it.0.condition, &it.1));
                    (tuple, ways.map(on_cycle).collect())
                });
                vec![Need::Tuples(aggregate.function, guards, tuples.collect())]
            }
            Kind::Conditional(conditions, literals) => {
                let mut needs = Vec::new();
                for condition in conditions {
                    for binding in self.instances(condition, usize::MAX) {
                        // A case whose condition is on the cycle too may arise only later.
                        if on_cycle(self.positive_atoms(condition, &binding)).is_empty() {
                            needs
                                .push(self.with(&binding, |this| this.any_of(literals, &on_cycle)));
                        }
                    }
                }
                needs
            }
            _ => Vec::new(),
        }
    }

    /// That one instance of the scopes is derived.
    fn any_of(&mut self, scopes: &'a [Scope], on_cycle: &dyn Fn(Vec<Value>) -> Vec<Value>) -> Need {
        let mut ways = Vec::new();
        for scope in scopes {
            for binding in self.instances(scope, usize::MAX) {
                ways.push(on_cycle(self.positive_atoms(scope, &binding)));
            }
        }
        let guards = vec![(Relation::Greater, Value::Integer(0))];
        Need::Tuples(AggregateFunction::Count, guards, vec![(Vec::new(), ways)])
    }
}

impl Need {
    fn atoms(&self) -> Vec<&Value> {
        match self {
            Self::Atom(atom) => vec![atom],
            Self::Tuples(_, _, tuples) => tuples.iter().flat_map(|it| &it.1).flatten().collect(),
        }
    }

    fn is_met(&self, derived: &Derived) -> bool {
        match self {
            Self::Atom(atom) => derived.contains_key(atom),
            Self::Tuples(function, guards, tuples) => {
                let is_derived = |way: &Vec<Value>| way.iter().all(|it| derived.contains_key(it));
                let tuples = tuples.iter().filter(|it| it.1.iter().any(is_derived)).map(|it| &it.0);
                aggregate_value(*function, tuples).is_some_and(|value| {
                    guards.iter().all(|(relation, bound)| relation.accepts(value.cmp(bound)))
                })
            }
        }
    }
}
