//! Spaces a statement on the lines that its author gave it.

use rustc_hash::FxHashMap;

use super::columns::{self, White};
use super::lists::{Words, starts_line};
use super::tables::Tables;
use super::words::{Class, Word, span_of};
use crate::syntax::lexer::Lexer;

/// Where a statement stands in the old text.
pub struct Place<'a> {
    pub offset: usize,
    /// Its column, if it opens its line or is in a table.
    pub column: Option<usize>,
    pub tables: &'a Tables,
    pub is_in_table: bool,
    /// Whether it stays in its column.
    pub is_pinned: bool,
}

/// `None` if the lines are not worth keeping: there is only one, or one is too long or not indented.
pub fn keep(words: Words, place: &Place, width: usize) -> Option<String> {
    let is_table = place.is_in_table || has_rows(words);
    if !is_table && !words.iter().any(starts_line) {
        return None;
    }
    let old = place.column.or(is_table.then_some(0))?;
    let new = if place.is_pinned { old } else { 0 };
    let anchors = FxHashMap::default();
    let mut pen = Pen { text: String::new(), old, new, shift: old - new, anchors };
    let mut offset = place.offset;
    for (index, word) in words.iter().enumerate() {
        offset += word.gap.len();
        match place.is_in_table && place.tables.fix(offset) {
            true => pen.write(word.gap, word.gap),
            false => pen.gap(word),
        }
        let before = index.checked_sub(1).map(|it| &words[it]);
        if starts_line(word) || is_anchor(before, word) {
            pen.anchors.insert((pen.old, word.depth), pen.new);
        }
        let may_be_flush =
            matches!(word.class, Class::Close | Class::CloseBrace | Class::Period | Class::Neck);
        let is_flush = starts_line(word) && pen.new == 0 && !may_be_flush;
        pen.write(word.text, word.text);
        offset += word.text.len();
        if !is_table && (is_flush || pen.new > width) {
            return None;
        }
    }
    Some(pen.text)
}

/// Whether a line break parts the alternatives of a pool.
fn has_rows(words: Words) -> bool {
    let mut open = Vec::new();
    words.windows(2).any(|pair| {
        match pair[0].class {
            Class::Open | Class::OpenBrace => open.push(pair[0].class),
            Class::Close | Class::CloseBrace => _ = open.pop(),
            _ => {}
        }
        open.last() == Some(&Class::Open)
            && starts_line(&pair[1])
            && pair.iter().any(|word| word.class == Class::Semicolon)
    })
}

/// Whether a later line may be indented to stand below this word.
fn is_anchor(before: Option<&Word>, word: &Word) -> bool {
    use Class::*;
    matches!(word.class, Neck | Colon | OpenBrace)
        || before.is_some_and(|it| {
            matches!(it.class, Neck | Colon | Open | OpenBrace | Comma | Semicolon)
        })
}

/// Writes the new text, and follows the columns of both.
struct Pen {
    text: String,
    old: usize,
    new: usize,
    /// How far the statement moves to the left.
    shift: usize,
    /// The new column of what stood in a column, inside so many brackets.
    anchors: FxHashMap<(usize, usize), usize>,
}

impl Pen {
    fn write(&mut self, old: &str, new: &str) {
        (self.old, self.new) = (columns::after(self.old, old), columns::after(self.new, new));
        self.text.push_str(new);
    }

    fn gap(&mut self, word: &Word) {
        let mut end = 0;
        for comment in Lexer::new(word.gap).map(|it| span_of(it, word.gap).range()) {
            let white = &word.gap[end..comment.start];
            match white.contains('\n') {
                true => self.line_break(white, word),
                false => self
                    .write(white, &White { text: white, old: self.old }.before_comment(self.new)),
            }
            end = comment.end;
            self.write(&word.gap[comment.clone()], &word.gap[comment]);
        }
        match &word.gap[end..] {
            white if white.contains('\n') => self.line_break(white, word),
            white => self.write(white, if word.is_spaced || end > 0 { " " } else { "" }),
        }
    }

    /// What stood below a word stays below it.
    fn line_break(&mut self, white: &str, word: &Word) {
        let indent = White { text: white.rsplit('\n').next().unwrap_or_default(), old: 0 };
        let anchor = self.anchors.get(&(indent.end(), word.depth)).copied();
        let column = anchor.unwrap_or(indent.end().saturating_sub(self.shift));
        self.write(white, &(line_breaks(white) + &indent.stretched(0, column)));
    }
}

/// The line breaks in some white space, without the rest.
pub fn line_breaks(white: &str) -> String {
    let lines = white.split_inclusive('\n').filter(|line| line.ends_with('\n'));
    lines.map(|line| if line.ends_with("\r\n") { "\r\n" } else { "\n" }).collect()
}
