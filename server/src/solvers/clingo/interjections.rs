//! What clingo prints into the middle of its JSON when it is asked to: a ground program, or lemmas.

/// Makes clingo print the ground program in aspif, and solve nothing.
pub const ONLY_GROUND: &str = "--mode=gringo";

/// clingo's JSON tells nothing of the end of grounding, but a first lemma does, and the search stays
/// the same. So many lemmas fill the buffer of standard output, which clingo does not flush for them.
pub const TELL_SEARCH: [&str; 3] = ["--lemma-out=stdout", "--lemma-out-txt", "--lemma-out-max=300"];

/// An atom of the ground program.
#[derive(Debug)]
pub struct Possible {
    pub atom: String,
    pub is_fact: bool,
}

pub fn starts_ground_program(line: &str) -> bool {
    line.trim_end_matches(" incremental").ends_with("asp 1 0 0")
}

/// Reads `4 LENGTH ATOM 0`, which shows a fact, or `4 LENGTH ATOM 1 LITERAL`.
pub fn possible(line: &[u8]) -> Option<Possible> {
    let (length, rest) = std::str::from_utf8(line.strip_prefix(b"4 ")?).ok()?.split_once(' ')?;
    let (atom, condition) = rest.split_at_checked(length.parse().ok()?)?;
    Some(Possible { atom: atom.to_owned(), is_fact: condition.trim() == "0" })
}

/// What stands before `:- a, not b.  %lbd = 2`, and the body, if the line ends in such a lemma.
pub fn lemma(line: &str) -> Option<(&str, &str)> {
    let lemma = line.trim_end_matches(|it: char| it.is_ascii_digit()).strip_suffix(".  %lbd = ")?;
    lemma.split_once(":-")
}
