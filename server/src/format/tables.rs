//! Finds the lines that their author has padded into columns.
//!
//! Two neighbouring lines form a table if like words stand below each other, and one of them was
//! moved there with padding. The table goes on over the lines that have the same column. All that
//! makes a table stays as it is, so a second run finds it again.

use std::ops::Range;

use itertools::Itertools;

use super::columns;
use crate::syntax::Span;
use crate::syntax::lexer::{Lexer, TokenKind};

pub struct Tables {
    /// The lines, in order.
    rows: Vec<Row>,
}

struct Row {
    /// From the first word to the last.
    whole: Range<usize>,
    /// The white space before each word up to this offset stays.
    fixed: usize,
}

#[derive(Clone, Copy)]
struct Cell {
    offset: usize,
    start: usize,
    end: usize,
    /// The columns between it and the word before, which is of this kind. `None` at the start.
    gap: Option<(usize, TokenKind)>,
    kind: TokenKind,
    /// Whether it is the first word of a statement.
    opens: bool,
    /// Where the white space stops being part of the table, if this word is in a column.
    reach: usize,
}

impl Tables {
    /// `statements` are the spans of all statements in the text.
    pub fn of(text: &str, statements: impl Iterator<Item = Span>) -> Self {
        let (lines, openings) = lines(text, statements);
        // The first lines of two statements are neighbours, whatever lies between them.
        let openers =
            openings.into_iter().tuple_windows().filter_map(|(above, below)| above.zip(below));
        let pairs = (0..lines.len()).tuple_windows().chain(openers.filter(|it| it.0 + 1 < it.1));
        let pairs = pairs.sorted().collect_vec();
        let mut marked = lines.iter().map(|line| vec![false; line.len()]).collect_vec();
        // Down and then up, so that a column spreads both ways from its padding.
        for &(above, below) in pairs.iter().chain(pairs.iter().rev()) {
            let is_staggered = lines[above][0].start != lines[below][0].start
                && [above, below].iter().all(|&it| lines[it][0].opens);
            for (one, other) in aligned(&lines[above], &lines[below]) {
                if marked[above][one]
                    || marked[below][other]
                    || is_staggered && lines[above][one].kind == TokenKind::Neck
                    || is_padded(lines[above][one], lines[below][other])
                {
                    (marked[above][one], marked[below][other]) = (true, true);
                }
            }
        }
        let row = |(line, marked): (&Vec<Cell>, Vec<bool>)| {
            let cells = line.iter().zip(marked).filter(|it| it.1);
            let fixed = cells.map(|(cell, _)| cell.reach).max()?;
            Some(Row { whole: line.first()?.offset..line.last()?.offset + 1, fixed })
        };
        Self { rows: lines.iter().zip(marked).filter_map(row).collect() }
    }

    fn row_from(&self, offset: usize) -> Option<&Row> {
        self.rows.get(self.rows.partition_point(|row| row.whole.end <= offset))
    }

    /// Whether a stretch of the text has a word on a line of a table.
    pub fn touch(&self, range: Range<usize>) -> bool {
        self.row_from(range.start).is_some_and(|row| row.whole.start < range.end)
    }

    /// Whether the white space before the word at an offset stays.
    pub fn fix(&self, offset: usize) -> bool {
        self.row_from(offset).is_some_and(|row| (row.whole.start..=row.fixed).contains(&offset))
    }
}

/// The words of each line that has any, and for each statement the line that it opens.
fn lines(
    text: &str,
    statements: impl Iterator<Item = Span>,
) -> (Vec<Vec<Cell>>, Vec<Option<usize>>) {
    let (mut lines, mut openings) = (Vec::<Vec<Cell>>::new(), Vec::new());
    let (mut column, mut done) = (0, 0);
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
            if index == 0 {
                openings.push(gap.is_none().then(|| lines.len() - 1));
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
            };
            lines.last_mut().into_iter().for_each(|line| line.push(cell));
        }
    }
    (lines, openings)
}

/// The positions of like words that stand below each other. Numbers may end in the same column.
fn aligned(above: &[Cell], below: &[Cell]) -> Vec<(usize, usize)> {
    let is_operand = |it| {
        use TokenKind::*;
        matches!(it, Identifier | Variable | Anonymous | Number | String | Not | Operator)
    };
    let partner = |(index, cell): (usize, &Cell)| {
        let at = below.partition_point(|it| it.end <= cell.start);
        let other = below[at..].iter().take(3).position(|it| {
            let are_numbers = [it.kind, cell.kind] == [TokenKind::Number; 2];
            let is_led_alike = it.gap.map(|gap| gap.1) == cell.gap.map(|gap| gap.1);
            are_numbers && it.end == cell.end
                || it.start == cell.start
                    && match is_operand(cell.kind) {
                        true => is_operand(it.kind) && is_led_alike,
                        false => it.kind == cell.kind,
                    }
        });
        Some((index, at + other?))
    };
    above.iter().enumerate().filter_map(partner).collect()
}

/// One space is padding where it makes room for a longer number.
fn is_padded(one: Cell, other: Cell) -> bool {
    let (Some((first, _)), Some((second, _))) = (one.gap, other.gap) else { return false };
    first.max(second) > 1 || first != second && one.start != other.start
}
