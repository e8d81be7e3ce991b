//! The formulas under the cursor in full, for copying.

use itertools::Itertools;

use super::support::pen::Pen;
use super::support::topic::Topic;
use super::{Cursor, Settings, conditions};
use crate::completion::{Extent, Reading};
use crate::logic::{Level, Notation};
use crate::program::Entry;
use crate::workspace::Snapshot;

/// One formula per line: those of the predicate, or else of the statement, or else of its head.
pub fn formula(snapshot: &Snapshot, cursor: Cursor, settings: Settings) -> Option<String> {
    let program = &snapshot.program;
    let pen = &Pen::new(program, settings.notation);
    let lines = match Topic::at(snapshot, cursor, settings.level)?.0 {
        Topic::Definition(predicate) => {
            of_predicate(snapshot, program.entry(predicate)?, settings.level, pen)
        }
        Topic::Condition(name) => {
            let condition =
                conditions::of_statement(snapshot, name.find(program)?, settings.level)?;
            lines(&condition.reading, pen)
        }
    };
    (!lines.is_empty()).then(|| lines.join("\n"))
}

fn of_predicate(snapshot: &Snapshot, entry: &Entry, level: Level, pen: &Pen) -> Vec<String> {
    let definition = snapshot.definition(entry, level, Extent::Full);
    let conditions = conditions::of_rules(snapshot, entry, level);
    let readings = conditions.iter().map(|condition| &condition.reading);
    [&*definition].into_iter().chain(readings).flat_map(|it| lines(it, pen)).collect()
}

/// English keeps its lists.
fn lines(reading: &Reading, pen: &Pen) -> Vec<String> {
    let width = (pen.notation == Notation::English).then_some(usize::MAX);
    reading.claims.iter().map(|it| pen.print(&it.sentence, width)).collect_vec()
}
