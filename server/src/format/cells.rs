//! The words of a text by line and column. Most lines are near no padding, and are never read.

use std::cell::{self, OnceCell};

use itertools::Itertools;

use super::columns;
use crate::syntax::Span;
use crate::syntax::lexer::{Lexer, TokenKind};

/// Statements that share their lines with no other.
pub struct Stretch<'a> {
    text: &'a str,
    /// Never empty.
    pub statements: &'a [Span],
    /// If not, no table starts here.
    pub may_be_padded: bool,
    lines: OnceCell<Vec<Vec<Cell>>>,
}

pub struct Cell {
    pub offset: usize,
    pub start: usize,
    pub end: usize,
    /// The columns between it and the word before, which is of this kind. `None` at the start.
    pub gap: Option<(usize, TokenKind)>,
    pub kind: TokenKind,
    /// Whether it is the first word of a statement.
    pub opens: bool,
    /// Where the white space stops being part of the table, if this word is in a column.
    pub reach: usize,
    pub is_in_column: cell::Cell<bool>,
}

impl<'a> Stretch<'a> {
    pub fn all(text: &'a str, statements: &'a [Span]) -> Vec<Self> {
        let share_line =
            |one: &Span, next: &Span| !text[one.range().end..next.range().start].contains('\n');
        let stretch = |statements: &'a [Span]| {
            let [first, last] = [0, statements.len() - 1].map(|at| statements[at].range());
            let may_be_padded = columns::at(text, first.start) > 0
                || text[first.start..last.end].split('\n').any(has_room);
            Self { text, statements, may_be_padded, lines: OnceCell::new() }
        };
        statements.chunk_by(share_line).map(stretch).collect()
    }

    pub fn has_column(&self) -> bool {
        self.lines.get().into_iter().flatten().flatten().any(|it| it.is_in_column.get())
    }

    /// Those that have a word.
    pub fn lines(&self) -> &[Vec<Cell>] {
        self.lines.get_or_init(|| lines(self.text, self.statements))
    }
}

/// Whether two words may stand further apart than one column, or a number may have been moved by one.
fn has_room(line: &str) -> bool {
    line.trim_ascii().bytes().tuple_windows().any(|pair| match pair {
        (b'\t', _) | (b'%', b'0'..=b'9') => true,
        (one, next) if one.is_ascii_whitespace() => {
            next.is_ascii_whitespace() || next.is_ascii_digit()
        }
        _ => false,
    })
}

fn lines(text: &str, statements: &[Span]) -> Vec<Vec<Cell>> {
    let (mut lines, mut done) = (Vec::<Vec<Cell>>::new(), statements[0].range().start);
    let mut column = columns::at(text, done);
    for statement in statements {
        let (own, mut depth) = (&text[statement.range()], 0_usize);
        let words = Lexer::new(own).filter(|token| token.kind != TokenKind::Comment);
        for (index, token) in words.enumerate() {
            let range = token.span.shifted(statement.start).range();
            let between = &text[done..range.start];
            let start = columns::after(column, between);
            let before =
                lines.last().and_then(|line| line.last()).filter(|_| !between.contains('\n'));
            let gap = before.map(|it| (start.saturating_sub(column), it.kind));
            // A comment is no padding.
            let gap =
                gap.map(|(width, kind)| (if between.contains('%') { 1 } else { width }, kind));
            if gap.is_none() {
                lines.push(Vec::new());
            }
            depth = depth.saturating_sub(usize::from(token.kind == TokenKind::Close));
            // The arguments of a row look alike up to its end.
            let reach = if depth > 0 { usize::MAX } else { range.start };
            depth += usize::from(token.kind == TokenKind::Open);
            (column, done) = (columns::after(start, &text[range.clone()]), range.end);
            let cell = Cell {
                offset: range.start,
                start,
                end: column,
                gap,
                kind: token.kind,
                opens: index == 0,
                reach,
                is_in_column: false.into(),
            };
            if let Some(line) = lines.last_mut() {
                line.push(cell);
            }
        }
    }
    lines
}
