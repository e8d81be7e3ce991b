//! Which names are one slip of the fingers apart.

use std::hash::Hasher;

use itertools::Itertools;
use rustc_hash::FxHasher;

/// Short names differ in one letter by design: `row` and `low`. One of two must be this long.
const SHORTEST: usize = 4;

/// The keys of a name take quadratic time.
const LONGEST: usize = 100;

/// Whether two different names look like one name and a slip: a letter added, dropped or replaced,
/// two letters swapped, or `isNode` for `is_node`.
///
/// People tell names apart on purpose by a digit, a prime, a first letter (`xpos`, `ypos`) or a
/// word of one letter (`pos_x`, `pos_y`), so those do not count.
pub fn is_slip(one: &str, other: &str) -> bool {
    let (one, other) = (one.as_bytes(), other.as_bytes());
    let longer = one.len().max(other.len());
    let start_alike = one.first() == other.first() && folded(one).next() == folded(other).next();
    if !start_alike || !(SHORTEST..=LONGEST).contains(&longer) || one == other {
        return false;
    }
    let start = one.iter().zip(other).take_while(|(a, b)| a == b).count();
    let ends = one[start..].iter().rev().zip(other[start..].iter().rev());
    let end = ends.take_while(|(a, b)| a == b).count();
    let is_letter = |name: &[u8]| name[start].is_ascii_alphabetic() && !is_word(name, start);
    match (&one[start..one.len() - end], &other[start..other.len() - end]) {
        ([a, b], [c, d]) if a == d && b == c => a.is_ascii_alphabetic() && b.is_ascii_alphabetic(),
        ([_], []) if is_letter(one) => true,
        ([], [_]) if is_letter(other) => true,
        ([_], [_]) if is_letter(one) && is_letter(other) => true,
        _ => {
            folded(one).eq(folded(other))
                && one.last() != Some(&b'_')
                && other.last() != Some(&b'_')
        }
    }
}

/// Whether the letter at `index` is a word of its own.
fn is_word(name: &[u8], index: usize) -> bool {
    let follows_letter = name[..index].last().is_some_and(u8::is_ascii_alphabetic);
    let is_continued = name.get(index + 1).is_some_and(u8::is_ascii_lowercase);
    (name[index].is_ascii_uppercase() || !follows_letter) && !is_continued
}

fn folded(name: &[u8]) -> impl Iterator<Item = u8> {
    name.iter().filter(|&&byte| byte != b'_').map(u8::to_ascii_lowercase)
}

/// Hashes of the name with at most one letter left out. Names that are equal or a slip apart share
/// one.
pub fn keys(name: &str) -> impl Iterator<Item = u64> {
    let hash = move |skipped: usize| {
        let mut hasher = FxHasher::default();
        let rest = folded(name.as_bytes()).enumerate().filter(|&(index, _)| index != skipped);
        rest.for_each(|(_, byte)| hasher.write_u8(byte));
        hasher.finish()
    };
    let letters = folded(name.as_bytes()).positions(|byte| byte.is_ascii_alphabetic());
    let has_slips = (SHORTEST..=LONGEST).contains(&name.len());
    letters.filter(move |&index| has_slips && index > 0).chain([usize::MAX]).map(hash)
}

/// Whether one name is the other with an ending, as a plural is.
pub fn is_inflection(one: &str, other: &str) -> bool {
    one.starts_with(other) || other.starts_with(one)
}
