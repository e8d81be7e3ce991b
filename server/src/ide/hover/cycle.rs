//! Whether a predicate lies on a positive cycle, and what that means for its formula.

use itertools::Itertools;

use super::{Block, reading};
use crate::analysis::{Cycle, CycleKind};
use crate::completion::{Extent, Status};
use crate::ide::Settings;
use crate::ide::support::words::listed;
use crate::program::Entry;
use crate::workspace::Snapshot;

/// How many definitions of one component a hover shows.
const DEFINITIONS: usize = 8;

/// A hover does not wait for the verdict on a larger component.
const JUDGED: usize = 500;

pub fn explain(
    snapshot: &Snapshot,
    entry: &Entry,
    status: Status,
    settings: Settings,
) -> Vec<Block> {
    let upshot = match status {
        Status::Partial => "",
        _ => ": the completion misses nothing about it",
    };
    let size = snapshot.analysis.cycle_size(&snapshot.program, entry.predicate);
    if size > JUDGED {
        return vec![Block::Prose(format!(
            "On a positive cycle of {size} predicates. Unless its diagnostic calls it harmless, the \
             completion may have models that are not stable."
        ))];
    }
    let Some(cycle) = snapshot.analysis.cycle_of(&snapshot.program, entry.predicate) else {
        return vec![Block::Prose(format!("On no positive cycle{upshot}."))];
    };
    let Cycle { predicates, reason, .. } = &*cycle;
    let members = listed(predicates);
    let mut blocks = match cycle.kind {
        CycleKind::Harmless => vec![Block::Prose(format!(
            "On a harmless cycle of {members}: {reason}. No atom depends on itself{upshot}."
        ))],
        CycleKind::Least => least(snapshot, entry, &cycle, settings),
        CycleKind::Unresolved => vec![Block::Prose(format!(
            "On a positive cycle of {members}: {reason}. The completion may have models that \
             are not stable, where atoms on a loop support only each other."
        ))],
    };
    if cycle.never_true.contains(&entry.predicate) {
        blocks.push(Block::Prose("No rule can start the loop, so it is never true.".into()));
    }
    blocks
}

fn least(snapshot: &Snapshot, entry: &Entry, cycle: &Cycle, settings: Settings) -> Vec<Block> {
    const ALONE: &str = "The completion alone misses \"least\": it also lets atoms on a loop \
                         support only each other.";
    let members = listed(&cycle.predicates);
    let others = cycle.predicates.iter().filter(|&&other| other != entry.predicate);
    let lead = format!("On a positive cycle: {members} are the least relations that satisfy");
    match cycle.predicates.len() {
        1 => vec![Block::Prose(format!(
            "On a positive cycle: {members} is the least relation that satisfies this definition. \
             {ALONE}"
        ))],
        ..=DEFINITIONS => {
            let entries = others.filter_map(|&other| snapshot.program.entry(other));
            let readings =
                entries.map(|it| snapshot.definition(it, settings.level, Extent::Elided));
            let readings = readings.collect_vec();
            vec![
                Block::Prose(format!("{lead} the definition above together with:")),
                reading::formulas(readings.iter().flat_map(|it| &it.claims), settings),
                Block::Prose(ALONE.into()),
            ]
        }
        _ => vec![Block::Prose(format!(
            "{lead} their definitions together, which the specification lists. {ALONE}"
        ))],
    }
}
