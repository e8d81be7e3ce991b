//! The definitions that belong with a recursive one.

use itertools::Itertools;

use super::sheet::{Sheet, Slot};
use crate::analysis::{Cycle, CycleKind};
use crate::completion::Extent;
use crate::ide::support::meaning::{Passage, passages};
use crate::logic::Level;
use crate::syntax::ast::Predicate;
use crate::workspace::Snapshot;

/// A larger cycle is left to the specification.
const MEMBERS: usize = 3;

/// The least solution is that of all definitions of the cycle together.
pub fn partners(
    sheet: &mut Sheet,
    snapshot: &Snapshot,
    cycle: &Cycle,
    own: Predicate,
    level: Level,
) {
    if cycle.kind != CycleKind::Least || cycle.predicates.len() > MEMBERS {
        return;
    }
    let others = cycle.predicates.iter().filter(|&&other| other != own);
    let entries = others.filter_map(|&other| snapshot.program.entry(other));
    let readings = entries.map(|it| snapshot.definition(it, level, Extent::Elided)).collect_vec();
    let all = readings.iter().flat_map(|it| passages(it));
    let formulas = all.filter(|it| matches!(it, Passage::Formula(_))).collect_vec();
    sheet.passages(Slot::Cycle, &formulas, 0);
}
