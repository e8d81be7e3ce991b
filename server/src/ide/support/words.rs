//! Small pieces of prose that several features share.

use itertools::Itertools;

use crate::program::Location;
use crate::syntax::ast::Predicate;
use crate::workspace::Snapshot;

/// "1 rule", "2 rules".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// "a/1, b/1 and c/1", with a count in place of the end of a long list.
pub fn listed(predicates: &[Predicate]) -> String {
    const SHOWN: usize = 6;
    match predicates {
        [] => String::new(),
        [only] => only.to_string(),
        all if all.len() > SHOWN + 1 => {
            format!("{} and {} more", all[..SHOWN].iter().join(", "), all.len() - SHOWN)
        }
        [others @ .., last] => format!("{} and {last}", others.iter().join(", ")),
    }
}

/// "queens.lp:3".
pub fn place(snapshot: &Snapshot, location: Location) -> String {
    let line = snapshot.program.source(location.file).line_of(location.span.start);
    format!("{}:{}", snapshot.file(location.file).short_name(), line + 1)
}

pub fn shortened(mut text: String, characters: usize) -> String {
    if let Some((end, _)) = text.char_indices().nth(characters) {
        text.replace_range(end.., " …");
    }
    text
}
