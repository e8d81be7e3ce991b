//! Tuning as a person reads it: what was rewritten, what that gains, and the edits.

mod diff;
mod memory;
mod words;

pub use diff::{Hunk, Line, changed_files, edits, hunks};
pub use memory::Memory;
pub use words::{action_title, gain, headline, notes, warrant};

use crate::program::{FileId, StatementRef};
use crate::tune::{self, Tuning};
use crate::workspace::Snapshot;

use super::Cursor;

/// In a larger program the cursor is not worth a look at all rules, so each rule gets the offer.
const MOST_STATEMENTS: usize = 2000;

pub fn statement_at(snapshot: &Snapshot, Cursor { file, offset }: Cursor) -> Option<StatementRef> {
    Some(StatementRef { file, id: snapshot.program.source(file).statement_at(offset)?.id })
}

/// Whether tuning the statement has anything to try. It needs no solver.
pub fn is_worth_trying(snapshot: &Snapshot, at: StatementRef) -> bool {
    match snapshot.program.statement_count() > MOST_STATEMENTS {
        true => has_body(snapshot, at),
        false => tune::has_candidate(snapshot, at) && tune::obstacle(snapshot).is_none(),
    }
}

fn has_body(snapshot: &Snapshot, at: StatementRef) -> bool {
    snapshot.program.statement(at).rules().iter().any(|rule| !rule.body.is_empty())
}

/// The program after so many rewrites.
pub fn version(tuning: &Tuning, count: usize) -> &Snapshot {
    tuning.steps[..count.min(tuning.steps.len())].last().map_or(&tuning.original, |it| &it.after)
}

fn text(snapshot: &Snapshot, file: FileId) -> String {
    snapshot.program.source(file).text().to_string()
}
