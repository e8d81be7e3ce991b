//! Counts what one clause adds to the ground program.

use std::hash::BuildHasher;

use itertools::Itertools;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::Survey;
use crate::logic::evaluate::Value;
use crate::profile::causes;
use crate::profile::cost::Cause;
use crate::profile::join::{Join, Step};
use crate::profile::labour::{Labour, Task};
use crate::profile::model::term::{self, Term};
use crate::profile::model::{Atom, Clause, Head, Kind, Negation};
use crate::profile::sizes;
use crate::profile::tables::distinct::distinct_rows;
use crate::syntax::ast::DirectiveKind;

#[derive(Default)]
pub struct Tally {
    pub instances: f64,
    pub labour: Labour,
    pub is_estimated: bool,
    pub causes: Vec<Cause>,
}

/// The instances of a clause, sorted by what becomes of them.
#[derive(Default)]
struct Sorted {
    rules: f64,
    literals: f64,
    /// The hashes of those rules. clingo makes one of two equal rules, or both.
    different: FxHashSet<u64>,
    has_twins: bool,
    /// The heads that become facts, with the weight of their instances.
    facts: Vec<Vec<Value>>,
    fact_weight: f64,
    /// Whether what becomes of some depends on the order in which clingo meets them.
    is_doubtful: bool,
}

impl Survey<'_> {
    /// `None` if a variable gets no value.
    pub(super) fn tally(&mut self, index: usize) -> Option<Tally> {
        let clause = &self.model.clauses[index];
        let is_open =
            |kind: &Kind| matches!(kind, Kind::Match(it) if self.joiner.is_open(it.table));
        let lead = clause.body.iter().position(|literal| is_open(&literal.kind));
        let plan = self.joiner.plan(&clause.body, &[], lead)?;
        self.joiner.now = clause.now();
        let mut join = self.joiner.join(&plan, &vec![None; clause.names.len()], None);
        if join.stages.iter().any(|stage| stage.inside.is_stuck) {
            return None;
        }
        let (mut labour, visited) = self.toil(clause, &plan, &mut join);
        let sorted = self.sort(clause, &join);
        let part = visited / join.crowd.weight().max(f64::MIN_POSITIVE);
        let rules = (sorted.rules * part).max(sorted.different.len() as f64).min(sorted.rules);
        let rules = if sorted.has_twins || join.crowd.is_sample { rules } else { sorted.rules };
        let facts = self.new_facts(index, &plan, &join, &sorted);

        let literals = sorted.literals / sorted.rules.max(f64::MIN_POSITIVE);
        let size = rules * sizes::instance(&clause.head, literals) + facts * sizes::RULE;
        labour += Labour::of(Task::Size, size);
        let is_rough = join.crowd.is_sample || join.stages.iter().any(|it| it.inside.is_rough);
        Some(Tally {
            instances: rules + facts,
            labour,
            is_estimated: is_rough
                || clause.is_rough
                || sorted.is_doubtful
                || sorted.has_twins
                || self.races(clause),
            causes: causes::of(clause, &plan, &join, labour),
        })
    }

    /// Whether the body reads a recursion in which clingo may or may not know an atom in time.
    fn races(&self, clause: &Clause) -> bool {
        clause.body.iter().filter(|it| !matches!(it.kind, Kind::Match(_))).any(|literal| {
            // clingo drops `not not a` at once if it sees that no head of the recursion fits `a`.
            let is_double = matches!(literal.kind, Kind::Negation(Negation::NotNot, _));
            let mut open = literal.tables().into_iter().filter(|&it| self.joiner.is_open(it));
            open.any(|table| is_double || self.joiner.tables[table].facts() > 0.0)
        })
    }

    fn sort(&self, clause: &Clause, join: &Join) -> Sorted {
        let terms: Vec<Term> = clause.head.terms().into_iter().cloned().collect();
        let (atoms, is_choice) = (clause.head.atoms(), matches!(clause.head, Head::Choice(_)));
        let mut sorted = Sorted::default();
        for (bindings, member) in join.crowd.iter() {
            let Some(values) = term::values(&terms, bindings) else {
                // A choice only loses the atom that is undefined.
                sorted.is_doubtful |= is_choice && atoms.len() > 1;
                continue;
            };
            let is_decided = member.literals == 0;
            let makes_fact =
                matches!(clause.head, Head::Atom(_)) && (is_decided || self.joiner.open.is_some());
            // How many atoms of the head are facts once clingo is through with the instance.
            let (mut rest, mut settled) = (&values[..], 0);
            for atom in atoms {
                let row;
                (row, rest) = rest.split_at(atom.arguments.len());
                let table = &self.joiner.tables[atom.table];
                let place = table.find(row);
                if !place.map_or(is_decided && table.has_only_facts(), |it| table.is_fact(it)) {
                    continue;
                }
                if self.is_plain_fact(atom, row) {
                    settled += 1;
                } else if makes_fact {
                    sorted.facts.push(row.to_vec());
                    sorted.fact_weight += member.weight;
                    let is_recursive = self.model.order.component(atom.table).is_recursive;
                    sorted.is_doubtful |= !is_decided || is_recursive && !table.has_only_facts();
                    settled += 1;
                } else {
                    let is_made =
                        place.is_some_and(|it| self.makers.contains_key(&(atom.table, it)));
                    settled += usize::from(is_made);
                    sorted.is_doubtful = true;
                }
            }
            let is_redundant = if is_choice { settled == atoms.len() } else { settled > 0 };
            if !is_redundant && is_well_typed(&clause.head, &values) {
                sorted.rules += member.weight;
                sorted.literals += member.weight * f64::from(member.literals);
                sorted.has_twins |=
                    !sorted.different.insert(FxBuildHasher.hash_one((member.signature, &values)));
            }
        }
        sorted
    }

    fn is_plain_fact(&self, atom: &Atom, row: &[Value]) -> bool {
        let plain = self.model.facts.tables.get(&atom.table);
        plain.is_some_and(|table| table.find(row).is_some_and(|place| table.is_fact(place)))
    }

    /// A fact reaches the ground program once, from the statement that gets there first.
    fn new_facts(&mut self, index: usize, plan: &[Step], join: &Join, sorted: &Sorted) -> f64 {
        let Head::Atom(atom) = &self.model.clauses[index].head else { return 0.0 };
        let table = &self.joiner.tables[atom.table];
        if join.crowd.is_sample || table.is_sample() {
            let rows = sorted.facts.iter().map(Vec::as_slice).collect_vec();
            let most =
                join.combinations(plan, &term::variables(&atom.arguments)).min(table.facts());
            self.contested.insert(atom.table);
            return distinct_rows(&rows, sorted.fact_weight).min(most).min(sorted.fact_weight);
        }
        let (at, mut new) = (self.model.clauses[index].at, 0.0);
        for place in sorted.facts.iter().filter_map(|row| table.find(row)) {
            match self.makers.insert((atom.table, place), at) {
                None => new += 1.0,
                Some(other) if other != at => _ = self.contested.insert(atom.table),
                Some(_) => {}
            }
        }
        new
    }
}

/// A weight and a priority must be integers.
fn is_well_typed(head: &Head, values: &[Value]) -> bool {
    !matches!(head, Head::Directive(DirectiveKind::Cost, _))
        || values.iter().take(2).all(|value| value.integer().is_some())
}
