//! The formulas under the cursor in full, for copying.

use itertools::Itertools;

use super::{Cursor, Settings, conditions};
use crate::completion::{Extent, Reading};
use crate::ide::support::mentions::{Symbol, mention_at, statement_at};
use crate::logic::Style;
use crate::program::Entry;
use crate::syntax::Role;
use crate::workspace::Snapshot;

/// One formula per line: those of the predicate, or else of the statement, or else of its head.
pub fn formula(snapshot: &Snapshot, cursor: Cursor, settings: Settings) -> Option<String> {
    let program = &snapshot.program;
    let at = statement_at(program, cursor)?;
    let lines = match mention_at(program, cursor).map(|mention| mention.symbol) {
        Some(Symbol::Predicate(it)) => of_predicate(snapshot, program.entry(it)?, settings),
        _ => match conditions::of_statement(snapshot, at, settings.level) {
            Some(condition) => lines(&condition.reading, settings),
            None => {
                let occurrences = program.statement(at).occurrences();
                let head = occurrences.iter().find(|it| it.role == Role::Head)?;
                of_predicate(snapshot, program.entry(head.predicate)?, settings)
            }
        },
    };
    (!lines.is_empty()).then(|| lines.join("\n"))
}

fn of_predicate(snapshot: &Snapshot, entry: &Entry, settings: Settings) -> Vec<String> {
    let definition = snapshot.definition(entry, settings.level, Extent::Full);
    let (conditions, _) = conditions::of_rules(snapshot, entry, settings.level, usize::MAX);
    let readings = conditions.iter().map(|condition| &condition.reading);
    [&*definition].into_iter().chain(readings).flat_map(|it| lines(it, settings)).collect()
}

fn lines(reading: &Reading, Settings { notation, .. }: Settings) -> Vec<String> {
    reading.claims.iter().map(|it| it.sentence.print(Style { notation, width: None })).collect_vec()
}
