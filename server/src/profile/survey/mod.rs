//! Goes through a program once: fills the tables that clingo did not, and counts each clause.

mod atoms;
mod growing;
mod recursion;
mod sequence;
mod shortcuts;
mod tally;
mod toil;
mod walks;

use std::rc::Rc;

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

pub use growing::Growing;
pub use tally::Tally;

use super::join::{Care, Joiner};
use super::model::{Atom, Clause, Derivation, Head, Kind, Model, TableId};
use super::tables::Table;
use crate::derive::Runner;
use crate::program::StatementRef;

/// The tables that clingo gave.
pub type Given = FxHashMap<TableId, Rc<Table>>;

pub struct Survey<'a> {
    pub model: &'a Model<'a>,
    /// For each table.
    pub standing: Vec<Standing>,
    /// For each clause that was asked for and could be counted.
    pub tallies: Vec<Option<Tally>>,
    pub growing: Vec<Growing>,
    joiner: Joiner<'a>,
    /// For each table, the clauses that fill it.
    writers: Vec<Vec<usize>>,
    /// For each row that is a fact, a statement that derives it.
    makers: FxHashMap<(TableId, usize), StatementRef>,
    /// The tables with a fact that several statements may derive.
    contested: FxHashSet<TableId>,
}

/// How far a table can be trusted.
#[derive(Clone, Copy, Default)]
pub struct Standing {
    pub is_certain: bool,
    /// Whether it rests on a recursion that was not followed to its end.
    pub is_partial: bool,
    /// Whether its atoms come from a sample of the instances.
    pub is_sampled: bool,
    /// Whether a rule for it would match atoms of later steps, if they were there.
    pub looks_ahead: bool,
    /// Whether its atoms depend on the order in which clingo meets the rules.
    is_fickle: bool,
}

impl<'a> Survey<'a> {
    /// Counts the `wanted` clauses, and fills the tables that they need.
    pub fn new(
        model: &'a Model<'a>,
        given: &Given,
        wanted: impl Fn(&Clause) -> bool,
        care: Care,
        runner: Runner<'a>,
    ) -> Self {
        let known = |id| given.get(&id).or(model.facts.tables.get(&id)).cloned();
        let tables = (0..model.table_count()).map(|id| known(id).unwrap_or_default()).collect();
        let (filled, mut writers) =
            (sequence::filled(model), vec![Vec::new(); model.table_count()]);
        for (clause, tables) in filled.iter().enumerate() {
            tables.iter().for_each(|&table| writers[table].push(clause));
        }
        let mut clauses = sequence::of(model, &writers);
        clauses.retain(|&it| wanted(&model.clauses[it]));
        let mut survey = Self {
            model,
            standing: vec![
                Standing { is_certain: true, ..Standing::default() };
                model.table_count()
            ],
            tallies: model.clauses.iter().map(|_| None).collect(),
            growing: Vec::new(),
            joiner: Joiner::new(tables, model, care, runner),
            writers,
            makers: FxHashMap::default(),
            contested: FxHashSet::default(),
        };
        let read = |clause: usize| model.clauses[clause].body.iter().flat_map(|it| it.tables());
        let used = clauses.iter().flat_map(|&it| read(it).chain(filled[it].iter().copied()));
        let is_needed = model.order.below(used);
        for component in is_needed.into_iter().positions(|it| it) {
            survey.complete(component, given);
        }
        // What starts a recursion makes its facts before the recursion does.
        let open = |clause: usize| {
            let own = filled[clause].iter().map(|&it| model.order.component_of[it]).collect_vec();
            read(clause).map(|table| model.order.component_of[table]).find(|it| own.contains(it))
        };
        for (open, index) in clauses.into_iter().map(|it| (open(it), it)).sorted_by_key(|it| it.0) {
            survey.joiner.open = open;
            survey.tallies[index] = survey.tally(index);
        }
        survey
    }

    fn complete(&mut self, index: usize, given: &Given) {
        let model = self.model;
        let component = &model.order.components[index];
        let is_given = component.tables.iter().any(|table| given.contains_key(table));
        let inputs = component.inputs.iter().flat_map(|&it| &model.order.components[it].tables);
        let inputs = inputs.map(|&table| self.standing[table]).collect_vec();
        let is_fickle = inputs.iter().any(|it| it.is_fickle)
            || component.tables.iter().any(|&table| self.may_lose_a_disjunction(table));
        let is_known =
            is_given || component.statements.is_empty() && inputs.iter().all(|it| it.is_certain);
        let standing = Standing {
            is_certain: is_known && !is_fickle,
            is_fickle,
            is_partial: !is_given && inputs.iter().any(|it| it.is_partial),
            ..Standing::default()
        };
        component.tables.iter().for_each(|&table| self.standing[table] = standing);
        self.joiner.open = Some(index).filter(|_| component.is_recursive);
        match (is_given, component.is_recursive) {
            (true, _) => self.refill(index, |table| !given.contains_key(&table)),
            (false, true) => self.saturate(index),
            (false, false) => self.refill(index, |_| true),
        }
        let looks_ahead = std::mem::take(&mut self.joiner.has_looked_ahead);
        component.tables.iter().for_each(|&table| self.standing[table].looks_ahead = looks_ahead);
    }

    /// clingo drops `a ; b` if it already knows that `a` is a fact, and `b` may then stay impossible.
    fn may_lose_a_disjunction(&self, table: TableId) -> bool {
        let has_derived_facts = |atom: &Atom| {
            let plain = self.model.facts.tables.get(&atom.table).map_or(0.0, |it| it.facts());
            self.table(atom.table).facts() > plain
        };
        let mut heads = self.writers[table].iter().map(|&it| &self.model.clauses[it].head);
        heads
            .any(|head| matches!(head, Head::Disjunction(all) if all.iter().any(has_derived_facts)))
    }

    fn derivations(&self, component: usize) -> impl Iterator<Item = &'a Derivation> + use<'a> {
        let model = self.model;
        model.order.components[component].derivations.iter().map(|&it| &model.derivations[it])
    }

    /// How many partial instances were visited.
    pub fn spent(&self) -> u64 {
        self.joiner.spent
    }

    pub fn table(&self, id: TableId) -> &Table {
        &self.joiner.tables[id]
    }

    /// What the tables of a clause allow to say of its tally.
    pub fn standing_of(&self, clause: &Clause) -> Standing {
        let heads = clause.head.atoms().iter().map(|atom| atom.table);
        let is_contested =
            matches!(&clause.head, Head::Atom(it) if self.contested.contains(&it.table));
        let read = clause.body.iter().flat_map(|literal| literal.tables());
        // More atoms may also mean fewer instances, except where they are matched.
        let matched = clause.body.iter().filter(|it| matches!(it.kind, Kind::Match(_)));
        let mut matched = matched.flat_map(|literal| literal.tables());
        Standing {
            is_certain: !is_contested && heads.chain(read).all(|it| self.standing[it].is_certain),
            is_partial: matched.any(|table| self.standing[table].is_partial),
            ..Standing::default()
        }
    }
}
