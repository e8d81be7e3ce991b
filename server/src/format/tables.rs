//! Finds the lines that their author has padded into columns.
//!
//! Two neighbouring lines form a table if like words stand below each other, and one of them was
//! moved there with padding. The table goes on over the lines that have the same column. All that
//! makes a table stays as it is, so a second run finds it again.

use std::ops::Range;

use itertools::Itertools;

use super::cells::{Cell, Stretch};
use crate::syntax::Span;
use crate::syntax::lexer::TokenKind;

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

impl Tables {
    /// `statements` are the spans of all statements in the text.
    pub fn of(text: &str, statements: &[Span]) -> Self {
        let stretches = Stretch::all(text, statements);
        let neighbours = (0..stretches.len()).map(|at| (&stretches[at], stretches.get(at + 1)));
        // Down and then up, so that a column spreads both ways from its padding.
        for (own, next) in neighbours.clone() {
            if [own].into_iter().chain(next).any(|it| it.may_be_padded || it.has_column()) {
                pairs(own, next).for_each(mark_columns);
            }
        }
        for (own, next) in neighbours.rev() {
            if [own].into_iter().chain(next).any(Stretch::has_column) {
                pairs(own, next).rev().for_each(mark_columns);
            }
        }
        let row = |line: &Vec<Cell>| {
            let fixed = line.iter().filter(|it| it.is_in_column.get()).map(|it| it.reach).max()?;
            Some(Row { whole: line.first()?.offset..line.last()?.offset + 1, fixed })
        };
        let lines = stretches.iter().filter(|it| it.has_column()).flat_map(Stretch::lines);
        Self { rows: lines.filter_map(row).collect() }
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

/// Each line of a stretch with the one below. The first lines of two statements are neighbours too,
/// whatever lies between them.
fn pairs<'a>(
    own: &'a Stretch,
    next: Option<&'a Stretch>,
) -> impl DoubleEndedIterator<Item = (&'a Vec<Cell>, &'a Vec<Cell>)> {
    let (lines, below) = (own.lines(), next.and_then(|it| it.lines().first()));
    let mut pairs = lines.iter().chain(below).tuple_windows().collect_vec();
    if let ([first, _, ..], Some(below), [_]) = (lines, below, own.statements) {
        pairs.insert(1, (first, below));
    }
    pairs.into_iter()
}

fn mark_columns((above, below): (&Vec<Cell>, &Vec<Cell>)) {
    let is_staggered = above[0].start != below[0].start && above[0].opens && below[0].opens;
    for (one, other) in aligned(above, below) {
        if one.is_in_column.get()
            || other.is_in_column.get()
            || is_staggered && one.kind == TokenKind::Neck
            || is_padded(one, other)
        {
            one.is_in_column.set(true);
            other.is_in_column.set(true);
        }
    }
}

/// Like words that stand below each other. Numbers may end in the same column.
fn aligned<'a>(
    above: &'a [Cell],
    mut below: &'a [Cell],
) -> impl Iterator<Item = (&'a Cell, &'a Cell)> {
    let is_operand = |it| {
        use TokenKind::*;
        matches!(it, Identifier | Variable | Anonymous | Number | String | Not | Operator)
    };
    above.iter().filter_map(move |cell| {
        below = &below[below.iter().take_while(|it| it.end <= cell.start).count()..];
        let other = below.iter().take(3).find(|it| {
            let are_numbers = [it.kind, cell.kind] == [TokenKind::Number; 2];
            let is_led_alike = it.gap.map(|gap| gap.1) == cell.gap.map(|gap| gap.1);
            are_numbers && it.end == cell.end
                || it.start == cell.start
                    && match is_operand(cell.kind) {
                        true => is_operand(it.kind) && is_led_alike,
                        false => it.kind == cell.kind,
                    }
        });
        Some((cell, other?))
    })
}

/// One space is padding where it makes room for a longer number.
fn is_padded(one: &Cell, other: &Cell) -> bool {
    let (Some((first, _)), Some((second, _))) = (one.gap, other.gap) else { return false };
    first.max(second) > 1 || first != second && one.start != other.start
}
