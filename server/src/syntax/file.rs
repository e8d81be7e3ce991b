//! The text of one file with its statements, kept up to date under edits.

use std::borrow::Cow;
use std::hash::{DefaultHasher, Hasher};
use std::ops::Range;
use std::sync::{Arc, OnceLock};

use ropey::Rope;

use super::Span;
use super::ast::Statement;
use super::limits::FILE_BYTES;
use super::pieces::pieces;
use super::recover::read_piece;
use crate::doors::threads;

/// Names a statement of a file for as long as no edit touches it. Later it may be used again.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct StatementId(u32);

/// A statement at its place in a file.
#[derive(Clone, Debug)]
pub struct Placed {
    pub start: u32,
    pub id: StatementId,
    pub statement: Arc<Statement>,
    /// A copy of the statement's, so that a scan of spans follows no pointers.
    len: u32,
    /// False after a missing period.
    opens_piece: bool,
}

impl Placed {
    pub fn span(&self) -> Span {
        Span { start: self.start, end: self.start + self.len }
    }
}

/// What an edit did to the statements of a file. An id may be both removed and added.
#[derive(Debug, Default)]
pub struct Change {
    pub removed: Vec<Placed>,
    pub added: Vec<Placed>,
}

#[derive(Clone, Debug, Default)]
pub struct SourceFile {
    text: Rope,
    statements: Vec<Placed>,
    /// The index in `statements` by id.
    positions: Vec<u32>,
    free_ids: Vec<StatementId>,
    digest: OnceLock<u64>,
}

const BYTE_ORDER_MARK: char = '\u{FEFF}';

/// So many pieces are worth handing to another thread.
const PARALLEL_PIECES: usize = 256;

impl SourceFile {
    pub fn new(text: &str) -> Self {
        let mut file = Self { text: Rope::from_str(text), ..Self::default() };
        file.read_anew(text);
        file
    }

    /// A file past the limit on size has no statements.
    pub fn is_oversized(&self) -> bool {
        self.text.len_bytes() > FILE_BYTES
    }

    /// Some editors leave the mark in the text. It is no part of any statement.
    pub fn has_byte_order_mark(&self) -> bool {
        self.text.get_char(0) == Some(BYTE_ORDER_MARK)
    }

    fn origin(&self) -> u32 {
        if self.has_byte_order_mark() { BYTE_ORDER_MARK.len_utf8() as u32 } else { 0 }
    }

    fn read_anew(&mut self, text: &str) -> Vec<Placed> {
        let origin = self.origin();
        let text = if self.is_oversized() { "" } else { &text[origin as usize..] };
        let fresh = read_pieces(text, &pieces(text).collect::<Vec<_>>(), origin);
        self.replace(0..self.statements.len(), fresh)
    }

    pub fn text(&self) -> &Rope {
        &self.text
    }

    /// The text of a span, which must lie on character boundaries of this version of the file.
    /// Equal for equal texts, however they came about.
    pub fn digest(&self) -> u64 {
        *self.digest.get_or_init(|| {
            let mut hasher = DefaultHasher::new();
            self.text.chunks().for_each(|chunk| hasher.write(chunk.as_bytes()));
            hasher.finish()
        })
    }

    pub fn slice(&self, span: Span) -> Cow<'_, str> {
        self.text.byte_slice(span.range()).into()
    }

    pub fn statements(&self) -> &[Placed] {
        &self.statements
    }

    /// The index of a statement in [`Self::statements`].
    pub fn position(&self, id: StatementId) -> usize {
        self.positions[id.0 as usize] as usize
    }

    pub fn statement(&self, id: StatementId) -> &Placed {
        &self.statements[self.position(id)]
    }

    /// The statement that a cursor is in, or at the end of.
    pub fn statement_at(&self, offset: u32) -> Option<&Placed> {
        let after = self.statements.partition_point(|placed| placed.start <= offset);
        self.statements[..after].last().filter(|placed| placed.span().touches(offset))
    }

    /// The white space and comments between a statement and the one before it.
    pub fn gap_before(&self, id: StatementId) -> Span {
        let previous = self.statements[..self.position(id)].last();
        Span {
            start: previous.map_or(self.origin(), |placed| placed.span().end),
            end: self.statement(id).start,
        }
    }

    /// The stretches of white space and comments, in order; some are empty.
    pub fn gaps(&self) -> impl Iterator<Item = Span> {
        let spans = || self.statements.iter().map(Placed::span);
        let starts = std::iter::once(self.origin()).chain(spans().map(|span| span.end));
        let last = if self.is_oversized() { self.origin() } else { self.text.len_bytes() as u32 };
        let ends = spans().map(|span| span.start).chain([last]);
        starts.zip(ends).map(|(start, end)| Span { start, end })
    }

    /// The line of an offset, counted from 0.
    pub fn line_of(&self, offset: u32) -> usize {
        self.text.byte_to_line(offset as usize)
    }

    /// The line break that the file uses first.
    pub fn line_ending(&self) -> &'static str {
        let mut last = self.text.line(0).chars_at(self.text.line(0).len_chars()).reversed();
        match (last.next(), last.next()) {
            (Some('\n'), Some('\r')) => "\r\n",
            (Some('\r'), _) => "\r",
            _ => "\n",
        }
    }

    /// Replaces the whole text, at the cost of what differs between its common start and end.
    pub fn set_text(&mut self, text: &str) -> Change {
        let old = self.text.to_string();
        let same = |(a, b): &(u8, u8)| a == b;
        let start =
            text.floor_char_boundary(old.bytes().zip(text.bytes()).take_while(same).count());
        let tail =
            old[start..].bytes().rev().zip(text[start..].bytes().rev()).take_while(same).count();
        let end = text.ceil_char_boundary(text.len() - tail);
        self.edit(start..old.len() - (text.len() - end), &text[start..end])
    }

    /// Replaces a range of bytes, which must lie on character boundaries.
    pub fn edit(&mut self, range: Range<usize>, inserted: &str) -> Change {
        let characters = self.text.byte_to_char(range.start)..self.text.byte_to_char(range.end);
        let was_oversized = self.is_oversized();
        self.digest.take();
        self.text.remove(characters.clone());
        self.text.insert(characters.start, inserted);
        if was_oversized || self.is_oversized() {
            let removed = self.read_anew(&self.text.to_string());
            return Change { removed, added: self.statements.clone() };
        }

        let growth = inserted.len().wrapping_sub(range.len()) as u32;
        let behind = self.statements.partition_point(|placed| (placed.start as usize) < range.end);
        for placed in &mut self.statements[behind..] {
            placed.start = placed.start.wrapping_add(growth);
        }

        // Where the piece before the edited one ends depends on the token after it.
        let edited = self.piece_before(
            self.statements[..behind]
                .partition_point(|placed| (placed.start as usize) < range.start),
        );
        let mut first = self.piece_before(edited);
        let origin = if edited == 0 { self.origin() } else { self.statements[first].start };
        let (window, mut spans, kept) =
            self.cut_until_known(origin, range.start + inserted.len(), behind);
        if edited > 0
            && spans
                .first()
                .is_some_and(|span| origin + span.end == self.statements[edited - 1].span().end)
        {
            first = edited;
            spans.remove(0);
        }
        let fresh = read_pieces(&window, &spans, origin);
        let added = first..first + fresh.len();
        let removed = self.replace(first..kept, fresh);
        Change { removed, added: self.statements[added].to_vec() }
    }

    /// The index of the last statement before `index` that opens a piece, or 0.
    fn piece_before(&self, index: usize) -> usize {
        self.statements[..index].iter().rposition(|placed| placed.opens_piece).unwrap_or(0)
    }

    /// Cuts the text from `origin` into pieces, until one starts where a piece among the
    /// statements from `behind` on starts. Returns the text, the new pieces in it, and the index of
    /// the first statement that stays.
    fn cut_until_known(
        &self,
        origin: u32,
        edit_end: usize,
        behind: usize,
    ) -> (String, Vec<Span>, usize) {
        let known = |start: u32| {
            let index = behind
                + self.statements[behind..]
                    .binary_search_by_key(&start, |placed| placed.start)
                    .ok()?;
            self.statements[index].opens_piece.then_some(index)
        };
        let mut reach = 256;
        loop {
            let end = self.text.len_bytes().min(edit_end + reach);
            let is_whole = end == self.text.len_bytes();
            let end = self.text.char_to_byte(self.text.byte_to_char(end));
            let window = self.slice(Span::new(origin as usize, end)).into_owned();
            let mut spans = Vec::new();
            // The window may cut through a token, so only a piece that ends inside it is trusted.
            let kept = pieces(&window).find_map(|span| {
                let kept = known(origin + span.start)
                    .filter(|_| is_whole || span.range().end < window.len());
                spans.extend(kept.is_none().then_some(span));
                kept
            });
            match kept {
                Some(kept) => return (window, spans, kept),
                None if is_whole => return (window, spans, self.statements.len()),
                None => reach *= 8,
            }
        }
    }

    /// Returns the statements that were in the range.
    fn replace(&mut self, range: Range<usize>, mut fresh: Vec<Placed>) -> Vec<Placed> {
        self.free_ids.extend(self.statements[range.clone()].iter().map(|placed| placed.id));
        for placed in &mut fresh {
            placed.id = self.free_ids.pop().unwrap_or_else(|| {
                self.positions.push(0);
                StatementId(self.positions.len() as u32 - 1)
            });
        }
        let count = fresh.len();
        let removed: Vec<_> = self.statements.splice(range.clone(), fresh).collect();
        let moved_end = if count == removed.len() { range.end } else { self.statements.len() };
        for index in range.start..moved_end {
            self.positions[self.statements[index].id.0 as usize] = index as u32;
        }
        removed
    }
}

/// Reads pieces of a text that starts at `origin` in its file. The ids are yet to be given.
fn read_pieces(text: &str, spans: &[Span], origin: u32) -> Vec<Placed> {
    let read = |spans: &[Span]| {
        let mut found = Vec::with_capacity(spans.len());
        for span in spans {
            read_piece(&text[span.range()], &mut |offset, statement| {
                let (start, statement) = (origin + span.start + offset, Arc::new(statement));
                found.push(Placed {
                    start,
                    len: statement.len,
                    id: StatementId(0),
                    statement,
                    opens_piece: offset == 0,
                });
            });
        }
        found
    };
    if spans.len() <= PARALLEL_PIECES {
        return read(spans);
    }
    let parts = threads::map(&Vec::from_iter(spans.chunks(PARALLEL_PIECES)), 1, |it| read(it));
    let mut all = Vec::with_capacity(parts.iter().map(Vec::len).sum());
    parts.into_iter().for_each(|part| all.extend(part));
    all
}
