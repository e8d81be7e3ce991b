//! Tells the comments that head a section of a file from those that document a statement.

/// A heading such as `% Generate` or `% Test part` has no other words.
const WORDS: &str = "and auxiliary base check choice constant constraint data declaration default \
    define definition directive display domain encoding fact generate generation generator guess \
    hard helper init input instance integrity main objective optimisation optimise optimization \
    optimize output parameter part predicate problem program rule section setup show soft solution \
    step test tester the";

/// A frame around more lines than these holds a description.
const FRAMED_LINES: usize = 2;

/// The lines of a comment that follow its heading.
pub fn without_heading<'a, 'b>(mut lines: &'a [&'b str]) -> &'a [&'b str] {
    if let Some(ruler) = lines.iter().rposition(|line| is_ruler(line))
        && lines[..ruler].iter().filter(|line| has_words(line)).count() <= FRAMED_LINES
    {
        lines = &lines[ruler + 1..];
    }
    let is_skipped = |line: &&&str| !has_words(line) || is_decorated(line) || is_stock(line);
    &lines[lines.iter().take_while(is_skipped).count()..]
}

fn has_words(line: &str) -> bool {
    line.contains(char::is_alphanumeric)
}

fn is_ruler(line: &str) -> bool {
    !has_words(line) && line.chars().filter(|it| !it.is_whitespace()).count() >= 8
}

/// `%%% Moves %%%` or `% --- Moves ---`.
fn is_decorated(line: &str) -> bool {
    let mut last = line.trim_end().chars().rev().take(2);
    line.len() >= 2 && last.all(|it| "%-=*#".contains(it))
}

fn is_stock(line: &str) -> bool {
    let is_known = |word: &str| {
        let word = word.to_lowercase();
        WORDS.split(' ').any(|known| word == known || word.strip_suffix('s') == Some(known))
    };
    let words = line.split(|it: char| !it.is_alphabetic()).filter(|word| !word.is_empty());
    words.clone().count() <= 3 && words.clone().next().is_some() && words.into_iter().all(is_known)
}
