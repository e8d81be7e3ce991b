//! Which families are further layers of a grid.

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::group::{Group, Member, values};
use crate::views::data::Role;
use crate::views::family::{Column, Family};
use crate::views::guess::grid::{CONVINCING, Cell, cells, plan};
use crate::views::guess::{self, words::letter};
use crate::views::plan::Plan;
use crate::views::shape::Functor;
use crate::views::survey::Survey;

const MOST_LAYERS: usize = 8;

/// The plan by which a family fits into the grid, and whether it tints regions.
pub fn layer(survey: &Survey, group: &Group, family: &Family) -> Option<(Plan, bool)> {
    let time = guess::time::column(survey, family);
    let is_welcome = group.members.len() < MOST_LAYERS && !guess::is_event(family, time);
    let cell = is_welcome.then(|| same_cell(survey, group.lead(), family, time))??;
    let mut plan = plan(family, cell, time.filter(|&it| it != cell.row && it != cell.column));
    if !collides(group, family, &plan) {
        return Some((plan, false));
    }
    let [label] = plan.labels()[..] else { return None };
    plan.roles[label] = Role::Color;
    let is_first = !group.members.iter().any(|member| member.is_region);
    (is_first && !family.origin.varies() && has_regions(family, cell, label))
        .then_some((plan, true))
}

fn same_cell(survey: &Survey, lead: &Member, family: &Family, time: Option<usize>) -> Option<Cell> {
    let (row, column) = (lead.column(Role::Row)?, lead.column(Role::Column)?);
    let find = |like: &Column| {
        family.columns.iter().position(|it| it.sort.is_some() && it.sort == like.sort)
    };
    let is_turned = lead.plan.first(Role::Column) < lead.plan.first(Role::Row);
    let is_numeric = row.range().is_some() && column.range().is_some();
    let oriented = cells(survey, family, time).into_iter().map(|cell| {
        let (first, second) = (cell.row.min(cell.column), cell.row.max(cell.column));
        let (row, column) = if is_turned { (second, first) } else { (first, second) };
        Cell { row, column, ..cell }
    });
    let fits = |cell: &Cell| {
        let pairs = [(&family.columns[cell.row], row), (&family.columns[cell.column], column)];
        let has_sorts = pairs.iter().all(|(own, lead)| own.sort.is_some() && own.sort == lead.sort);
        let has_names = pairs.iter().all(|(own, lead)| {
            own.name == lead.name || letter(own).is_some() && letter(own) == letter(lead)
        });
        let is_unused = pairs.iter().all(|(own, _)| own.name.is_none());
        match cell.evidence >= CONVINCING {
            true => has_sorts || has_names || is_unused,
            false => has_sorts && has_names,
        }
    };
    let by_sorts = || {
        let (row, column) = find(row).zip(find(column)).filter(|(row, column)| row != column)?;
        Some(Cell { row, column, evidence: 0 })
    };
    by_sorts().or_else(|| oriented.filter(|_| is_numeric).find(fits))
}

/// Whether many of the family's labels would cover other ones.
fn collides(group: &Group, family: &Family, plan: &Plan) -> bool {
    let is_written = |plan: &Plan| !plan.is_link() && !plan.labels().is_empty();
    let key = |plan: &Plan| plan.places().into_iter().chain(plan.first(Role::Time)).collect_vec();
    let rivals = group.members.iter().filter(|it| is_written(&it.plan) && !it.is_region);
    let mut rivals = rivals.filter(|it| is_written(plan) && it.plan.is_timed() == plan.is_timed());
    rivals.any(|Member { family: other, plan: others, .. }| {
        let (place, label) = (key(others), others.labels());
        let written =
            other.typical().map(|it| (values(other, &place, it), values(other, &label, it)));
        let written: FxHashMap<_, _> = written.collect();
        let (place, label) = (key(plan), plan.labels());
        let covers = |&atom: &usize| {
            let there = written.get(&values(family, &place, atom));
            there.is_some_and(|there| *there != values(family, &label, atom))
        };
        family.typical().filter(covers).count() * 2 > family.typical().count().max(written.len())
    })
}

/// Whether most cells have a neighbour with their own label, as the cages of a puzzle do.
fn has_regions(family: &Family, cell: Cell, label: usize) -> bool {
    let cells = family.typical().map(|atom| {
        [cell.row, cell.column, label].map(|column| family.columns[column].cells[atom])
    });
    let cells: FxHashSet<_> = cells.collect();
    let is_joined = |&&[row, column, label]: &&[usize; 3]| {
        let near = [(1, 0), (-1, 0), (0, 1), (0, -1)].map(|(down, right)| {
            [row.wrapping_add_signed(down), column.wrapping_add_signed(right), label]
        });
        near.iter().any(|other| cells.contains(other))
    };
    family.is_key(&[cell.row, cell.column])
        && cells.iter().filter(is_joined).count() * 10 >= cells.len() * 8
}

/// The walls, clues and goals of the instance.
pub fn add_backdrop(survey: &Survey, group: &mut Group, shown: &FxHashSet<Functor>) {
    let Some(sort) = group.lead().column(Role::Row).and_then(|column| column.sort) else { return };
    let hidden =
        survey.about(sort).filter(|it| !shown.contains(it) && !survey.origin(*it).varies());
    for family in hidden.flat_map(|predicate| Family::given(survey, predicate)) {
        if let Some((plan, is_region)) = layer(survey, group, &family) {
            group.underlay(survey, Member { is_region, ..Member::new(family, plan) });
        }
    }
}
