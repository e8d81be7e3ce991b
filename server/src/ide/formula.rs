//! The formulas under the cursor in full, for copying.

use itertools::Itertools;

use super::support::topic::Topic;
use super::{Cursor, Settings, conditions};
use crate::completion::{Extent, Reading};
use crate::logic::Style;
use crate::program::Entry;
use crate::workspace::Snapshot;

/// One formula per line: those of the predicate, or else of the statement, or else of its head.
pub fn formula(snapshot: &Snapshot, cursor: Cursor, settings: Settings) -> Option<String> {
    let program = &snapshot.program;
    let lines = match Topic::at(snapshot, cursor, settings.level)?.0 {
        Topic::Definition(predicate) => of_predicate(snapshot, program.entry(predicate)?, settings),
        Topic::Condition(name) => {
            let condition =
                conditions::of_statement(snapshot, name.find(program)?, settings.level)?;
            lines(&condition.reading, settings)
        }
    };
    (!lines.is_empty()).then(|| lines.join("\n"))
}

fn of_predicate(snapshot: &Snapshot, entry: &Entry, settings: Settings) -> Vec<String> {
    let definition = snapshot.definition(entry, settings.level, Extent::Full);
    let conditions = conditions::of_rules(snapshot, entry, settings.level);
    let readings = conditions.iter().map(|condition| &condition.reading);
    [&*definition].into_iter().chain(readings).flat_map(|it| lines(it, settings)).collect()
}

fn lines(reading: &Reading, Settings { notation, .. }: Settings) -> Vec<String> {
    reading.claims.iter().map(|it| it.sentence.print(Style { notation, width: None })).collect_vec()
}
