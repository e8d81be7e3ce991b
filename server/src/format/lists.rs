//! Cuts words into the items of a list, and tells where their author broke the line.

use itertools::Itertools;

use super::words::{Class, Word};

pub type Words<'a> = &'a [Word<'a>];

pub fn starts_line(word: &Word) -> bool {
    word.gap.contains('\n')
}

pub fn is_separator(word: &Word) -> bool {
    matches!(word.class, Class::Comma | Class::Semicolon | Class::Period | Class::Neck)
}

/// Whether the author broke the line between two items, before or after their separator.
pub fn is_parted(above: Words, item: Words) -> bool {
    starts_line(&item[0]) || above[1..].last().is_some_and(|it| is_separator(it) && starts_line(it))
}

pub fn is_spread(items: &[Words]) -> bool {
    items.len() > 1 && items.iter().tuple_windows().all(|(above, item)| is_parted(above, item))
}

/// Cuts at the separators that are outside all brackets of the words.
pub fn split<'a>(words: Words<'a>, mut is_cut: impl FnMut(&Word) -> bool) -> Vec<Words<'a>> {
    let outer = words.iter().positions(|word| word.depth == words[0].depth && is_cut(word));
    pieces(words, outer.filter(|&at| at > 0 && at + 1 < words.len()))
}

pub fn pieces<'a>(words: Words<'a>, separators: impl Iterator<Item = usize>) -> Vec<Words<'a>> {
    let cuts = [0].into_iter().chain(separators.map(|at| cut_at(words, at))).chain([words.len()]);
    cuts.dedup().tuple_windows().map(|(start, end)| &words[start..end]).collect()
}

/// A line ends after a separator, unless a comment has ended it just before.
pub fn cut_at(words: Words, separator: usize) -> usize {
    let word = &words[separator];
    if starts_line(word) && !word.gap.trim().is_empty() { separator } else { separator + 1 }
}
