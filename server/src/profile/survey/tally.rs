//! Counts what one clause adds to the ground program.

use std::hash::BuildHasher;

use itertools::Itertools;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::{Survey, shortcuts};
use crate::logic::evaluate::Value;
use crate::profile::causes;
use crate::profile::cost::Cause;
use crate::profile::join::{Join, Step};
use crate::profile::model::term::{self, Term};
use crate::profile::model::{Atom, Clause, Head, Kind, Negation};
use crate::profile::sizes::{self, Labour};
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
        let join = self.joiner.join(&plan, &vec![None; clause.names.len()], None);
        if join.stages.iter().any(|stage| stage.inside.is_stuck) {
            return None;
        }
        let parts = shortcuts::visited_parts(&self.joiner, &clause.head, &plan, &join);
        let sorted = self.sort(clause, &join);
        let part = parts.last().copied().unwrap_or(1.0);
        let rules = (sorted.rules * part).max(sorted.different.len() as f64).min(sorted.rules);
        let rules = if sorted.has_twins || join.crowd.is_sample { rules } else { sorted.rules };
        let facts = self.new_facts(index, &plan, &join, &sorted);

        let mut labour = Labour { bodies: join.crowd.weight() * part, ..Labour::default() };
        for (((matches, tests), stage), part) in join.tries(&plan).zip(&join.stages).zip(&parts) {
            labour.matches += matches * part + stage.inside.matches;
            labour.tests += tests * part + stage.inside.tests;
            labour.elements += stage.inside.elements;
            labour.size += stage.inside.size;
        }
        let literals = sorted.literals / sorted.rules.max(f64::MIN_POSITIVE);
        labour.size += rules * sizes::instance(&clause.head, literals) + facts * sizes::RULE;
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
        let mut sorted = Sorted::default();
        for (bindings, member) in join.crowd.iter() {
            let Some(values) = term::values(&terms, bindings) else { continue };
            let is_decided = member.literals == 0;
            let (mut rest, mut is_redundant) = (&values[..], false);
            for atom in head_atoms(&clause.head) {
                let row;
                (row, rest) = rest.split_at(atom.arguments.len());
                let table = &self.joiner.tables[atom.table];
                let is_fact = table
                    .find(row)
                    .map_or(is_decided && table.has_only_facts(), |it| table.is_fact(it));
                let is_plain = || {
                    self.model
                        .facts
                        .tables
                        .get(&atom.table)
                        .is_some_and(|it| it.find(row).is_some_and(|at| it.is_fact(at)))
                };
                let makes_fact =
                    matches!(clause.head, Head::Atom(_)) && (is_decided || self.is_recursive(atom));
                if is_fact && is_plain() {
                    is_redundant = true;
                } else if is_fact && makes_fact {
                    sorted.facts.push(row.to_vec());
                    sorted.fact_weight += member.weight;
                    sorted.is_doubtful |=
                        !is_decided || self.is_recursive(atom) && !table.has_only_facts();
                    is_redundant = true;
                } else {
                    sorted.is_doubtful |= is_fact;
                }
            }
            if !is_redundant && is_well_typed(&clause.head, &values) {
                sorted.rules += member.weight;
                sorted.literals += member.weight * f64::from(member.literals);
                sorted.has_twins |=
                    !sorted.different.insert(FxBuildHasher.hash_one((member.signature, &values)));
            }
        }
        sorted
    }

    fn is_recursive(&self, atom: &Atom) -> bool {
        let order = &self.model.order;
        order.components[order.component_of[atom.table]].is_recursive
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

pub fn head_atoms(head: &Head) -> &[Atom] {
    match head {
        Head::Atom(atom) | Head::Choice(atom) => std::slice::from_ref(atom),
        Head::Disjunction(atoms) => atoms,
        _ => &[],
    }
}

/// A weight and a priority must be integers.
fn is_well_typed(head: &Head, values: &[Value]) -> bool {
    !matches!(head, Head::Directive(DirectiveKind::Cost, _))
        || values.iter().take(2).all(|value| value.integer().is_some())
}
