//! Small pieces of prose that several features share.

use itertools::Itertools;

use crate::program::Location;
use crate::syntax::ast::Predicate;
pub use crate::words::{counted, in_a_row, shortened};
use crate::workspace::Snapshot;

/// "a/1, b/1 and c/1", with a count in place of the end of a long list.
pub fn listed(predicates: &[Predicate]) -> String {
    const SHOWN: usize = 6;
    match predicates.len() {
        count if count > SHOWN + 1 => {
            format!("{} and {} more", predicates[..SHOWN].iter().join(", "), count - SHOWN)
        }
        _ => in_a_row(predicates),
    }
}

/// Makes a sentence of each clause. One that starts with a predicate keeps its spelling.
pub fn sentences(clauses: impl IntoIterator<Item: AsRef<str>>) -> String {
    let sentence = |clause: &str| {
        let mut text = format!("{clause}.");
        let is_word = clause.split(' ').next().is_some_and(|first| !first.contains(['/', '(']));
        if let Some(initial) = text.get_mut(..1).filter(|_| is_word) {
            initial.make_ascii_uppercase();
        }
        text
    };
    clauses.into_iter().map(|clause| sentence(clause.as_ref())).join(" ")
}

/// "queens.lp:3".
pub fn place(snapshot: &Snapshot, location: Location) -> String {
    let line = snapshot.program.source(location.file).line_of(location.span.start);
    format!("{}:{}", snapshot.file(location.file).short_name(), line + 1)
}

/// Keeps both ends of a text that is too long.
pub fn without_middle(text: String, characters: usize) -> String {
    let all = text.chars().collect_vec();
    if all.len() <= characters {
        return text;
    }
    let half = characters.saturating_sub(" … ".len()) / 2;
    format!("{} … {}", String::from_iter(&all[..half]), String::from_iter(&all[all.len() - half..]))
}
