//! Estimates the atoms that clingo did not give, from the heads of the instances that a join finds.

use std::ops::Range;
use std::rc::Rc;

use itertools::Itertools;

use super::Survey;
use crate::logic::evaluate::Value;
use crate::profile::join::Step;
use crate::profile::model::term;
use crate::profile::model::{Derivation, TableId};
use crate::profile::tables::distinct::{combinations, distinct_rows};
use crate::profile::tables::{Row, Table};

/// The heads of one derivation.
#[derive(Default)]
pub struct Harvest {
    pub rows: Vec<(Row, bool)>,
    /// How many different ones there are, if these are a sample.
    pub total: Option<f64>,
    /// Whether one was dropped for its size.
    pub has_giant: bool,
}

/// How many parts a derived term may have. One that doubles in each round would fill any memory.
const PARTS: usize = 400;

impl Survey<'_> {
    pub(super) fn harvest(
        &mut self,
        it: &Derivation,
        plan: &[Step],
        window: Option<Range<usize>>,
    ) -> Harvest {
        self.joiner.now = it.now;
        let join = self.joiner.join(plan, &vec![None; it.names.len()], window);
        let mut harvest = Harvest::default();
        for (bindings, member) in join.crowd.iter() {
            let Some(row) = term::values(&it.atom.arguments, bindings) else { continue };
            match parts_left(&row, PARTS) {
                Some(_) => harvest.rows.push((row.into(), it.is_definite && member.literals == 0)),
                None => harvest.has_giant = true,
            }
        }
        let weight = join.crowd.weight();
        if join.crowd.is_sample || weight > join.crowd.len() as f64 {
            let rows = harvest.rows.iter().map(|it| &*it.0).collect_vec();
            let most = join.combinations(plan, &term::variables(&it.atom.arguments));
            let population = weight * rows.len() as f64 / join.crowd.len().max(1) as f64;
            harvest.total = Some(distinct_rows(&rows, population).min(most));
        }
        harvest
    }

    /// Applies each derivation for the `wanted` tables of a component once, to the atoms as they are.
    pub(super) fn refill(&mut self, component: usize, wanted: impl Fn(TableId) -> bool) {
        let mut harvests = Vec::new();
        for derivation in self.derivations(component).filter(|it| wanted(it.atom.table)) {
            if let Some(plan) = self.joiner.plan(&derivation.body, &[], None) {
                harvests.push((derivation.atom.table, self.harvest(derivation, &plan, None)));
            }
        }
        for (table, harvests) in harvests.into_iter().into_group_map() {
            self.fill(table, harvests);
        }
    }

    fn fill(&mut self, id: TableId, harvests: Vec<Harvest>) {
        let mut table =
            self.model.facts.tables.get(&id).map_or_else(Table::default, |it| (**it).clone());
        let (mut total, mut is_sample) = (table.atoms(), false);
        for Harvest { rows, total: own, has_giant } in harvests {
            self.standing[id].is_certain &= !has_giant;
            let new = rows.into_iter().filter(|it| table.insert(Row::clone(&it.0), it.1)).count();
            total += own.unwrap_or(new as f64);
            is_sample |= own.is_some();
        }
        if is_sample {
            let rows = table.rows().iter().map(|it| &*it.0).collect_vec();
            let most = combinations(&rows, total);
            table.stand_for(total.min(most));
            self.standing[id].is_certain = false;
            self.standing[id].is_sampled = true;
        }
        self.joiner.tables[id] = Rc::new(table);
    }
}

fn parts_left(values: &[Value], budget: usize) -> Option<usize> {
    values
        .iter()
        .try_fold(budget, |left, value| parts_left(value.arguments(), left.checked_sub(1)?))
}
