//! The readers of clingo's output, on any text.

use super::Staged;
use super::clingo::Reader;
use crate::workspace::Snapshot;

/// Returns the atoms. Panics unless they are the same however the text is cut into pieces, and
/// unless the place of each message lies in the program.
pub fn read_output(snapshot: &Snapshot, text: &str) -> Vec<String> {
    let models = |size| {
        let (mut reader, mut found) = (Reader::default(), Vec::new());
        text.as_bytes().chunks(size).for_each(|it| reader.feed(it, &mut |model| found.push(model)));
        found
    };
    let whole = models(usize::MAX);
    assert_eq!(whole, models(3));
    let staged = Staged::new(snapshot).unwrap_or_default();
    for location in staged.messages(text).into_iter().filter_map(|message| message.location) {
        snapshot.program.source(location.file).slice(location.span);
    }
    whole.into_iter().flat_map(|model| model.atoms).collect()
}
