//! Counts columns, and keeps a comment at the end of a line in its place.

use std::borrow::Cow;

const TAB_WIDTH: usize = 4;

/// White space of this width before a comment is there for the sake of a column.
const PADDING: usize = 3;

/// The column after a text that starts in another.
pub fn after(column: usize, text: &str) -> usize {
    text.chars().fold(column, |column, it| match it {
        '\n' => 0,
        '\t' => (column + 1).next_multiple_of(TAB_WIDTH),
        '\u{FEFF}' => column,
        _ => column + 1,
    })
}

pub fn at(text: &str, offset: usize) -> usize {
    after(0, text[..offset].rsplit('\n').next().unwrap_or_default())
}

/// White space that started in the column `old`.
#[derive(Clone, Copy)]
pub struct White<'a> {
    pub text: &'a str,
    pub old: usize,
}

impl<'a> White<'a> {
    pub fn end(self) -> usize {
        after(self.old, self.text)
    }

    /// From one column to another. It stays as it is written if it can.
    pub fn stretched(self, from: usize, to: usize) -> Cow<'a, str> {
        match after(from, self.text) == to {
            true => self.text.into(),
            false => " ".repeat(to.saturating_sub(from)).into(),
        }
    }

    /// Before a comment, now that the code ends in the column `new`. The comment keeps its column
    /// if it was padded to it, and else its distance.
    pub fn before_comment(self, new: usize) -> Cow<'a, str> {
        match self.end() - self.old {
            0 => " ".into(),
            1..PADDING => self.text.into(),
            _ => self.stretched(new, self.end().max(new + 1)),
        }
    }
}
