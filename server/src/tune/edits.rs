//! Edits of a program's files. Each list of them is in order.

use std::collections::BTreeMap;

use crate::program::{FileId, Location};
use crate::syntax::Span;
use crate::workspace::Snapshot;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Edit {
    pub place: Location,
    pub text: String,
}

/// The new text of each file that the edits touch.
pub fn texts(snapshot: &Snapshot, edits: &[Edit]) -> BTreeMap<FileId, String> {
    let texts = edits.chunk_by(|one, other| one.place.file == other.place.file).map(|edits| {
        let file = edits[0].place.file;
        let old = snapshot.program.source(file).text().to_string();
        let (mut new, mut done) = (String::new(), 0);
        for Edit { place, text } in edits {
            // Two removed statements may both claim the spaces between them.
            new.extend([old.get(done..place.span.range().start).unwrap_or_default(), text]);
            done = place.span.range().end;
        }
        (file, new + &old[done..])
    });
    texts.collect()
}

/// The program after the edits. Its files keep their numbers.
pub fn edited(snapshot: &Snapshot, edits: &[Edit]) -> Snapshot {
    let texts = texts(snapshot, edits).into_iter();
    texts.fold(snapshot.clone(), |snapshot, (file, text)| snapshot.with_text(file, &text))
}

/// Where a place starts before the edits. All that an edit wrote comes from where that starts.
pub fn before(edits: &[Edit], place: Location) -> Location {
    let mut offset = place.span.range().start;
    let mut growth = 0;
    for Edit { place: old, text } in edits.iter().filter(|it| it.place.file == place.file) {
        let start = old.span.range().start.wrapping_add(growth);
        if offset < start + text.len() {
            offset = offset.min(start);
            break;
        }
        growth = growth.wrapping_add(text.len()).wrapping_sub(old.span.range().len());
    }
    let offset = offset.wrapping_sub(growth);
    Location { span: Span::new(offset, offset), ..place }
}
