//! The lines in which two versions of a program differ. Both have the same files.

use serde::Serialize;
use similar::{ChangeTag, DiffTag, TextDiff};

use super::text;
use crate::ide::Edit;
use crate::program::{FileId, Location};
use crate::syntax::Span;
use crate::workspace::Snapshot;

pub struct Hunk {
    /// As in a unified diff: `@@ -3,2 +3,4 @@`.
    pub header: String,
    pub lines: Vec<Line>,
}

#[derive(Serialize)]
pub struct Line {
    /// `-`, `+` or a space.
    pub mark: char,
    /// With its line break, if it has one.
    pub text: String,
}

pub fn changed_files(old: &Snapshot, new: &Snapshot) -> Vec<FileId> {
    let differs =
        |&file: &FileId| old.program.source(file).text() != new.program.source(file).text();
    old.program.files().filter(differs).collect()
}

/// `context` is how many lines stand around each change.
pub fn hunks(old: &Snapshot, new: &Snapshot, file: FileId, context: usize) -> Vec<Hunk> {
    let (old, new) = (text(old, file), text(new, file));
    let diff = TextDiff::from_lines(&old, &new);
    let line = |change: similar::Change<&str>| {
        let mark = match change.tag() {
            ChangeTag::Delete => '-',
            ChangeTag::Insert => '+',
            ChangeTag::Equal => ' ',
        };
        Line { mark, text: change.value().to_owned() }
    };
    let mut unified = diff.unified_diff();
    let hunks = unified.context_radius(context).iter_hunks();
    hunks
        .map(|it| Hunk {
            header: it.header().to_string(),
            lines: it.iter_changes().map(line).collect(),
        })
        .collect()
}

/// Turns the old version into the new one, by whole lines.
pub fn edits(old: &Snapshot, new: &Snapshot) -> Vec<Edit> {
    let mut edits = Vec::new();
    for file in changed_files(old, new) {
        let (old, new) = (text(old, file), text(new, file));
        let diff = TextDiff::from_lines(&old, &new);
        let offset = |line: usize| diff.old_slices()[..line].iter().map(|it| it.len()).sum();
        for change in diff.ops().iter().filter(|it| it.tag() != DiffTag::Equal) {
            let span = Span::new(offset(change.old_range().start), offset(change.old_range().end));
            let text = diff.new_slices()[change.new_range()].concat();
            edits.push(Edit { location: Location { file, span }, text });
        }
    }
    edits
}
