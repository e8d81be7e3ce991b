//! Puts the statements and comments of a file together. They keep their lines, but a rule gets one of
//! its own.

use super::columns::{self, White};
use super::lines::{self, Place, line_breaks};
use super::tables::Tables;
use super::words::{span_of, words};
use super::{Style, layout};
use crate::doors::threads;
use crate::syntax::ast::{Statement, StatementKind};
use crate::syntax::lexer::{Lexer, TokenKind};
use crate::syntax::{Placed, SourceFile, Span};

struct Item<'a> {
    /// The white space before it.
    white: &'a str,
    span: Span,
    /// Where it stood.
    column: usize,
    /// `None` for a comment.
    statement: Option<&'a Statement>,
    /// It stays as it is, with the white space on both sides.
    is_frozen: bool,
    /// The white space before it stays.
    is_pinned: bool,
}

/// Comments that stand below each other at the ends of their lines.
struct Block<'a> {
    /// Where they stood.
    column: usize,
    /// The offset of each in the new text, which has no space before it yet, and its old space.
    comments: Vec<(usize, White<'a>)>,
}

pub fn lay_out(source: &SourceFile, text: &str, style: Style) -> String {
    let tables = Tables::of(text, &Vec::from_iter(source.statements().iter().map(Placed::span)));
    let mut items = items(source, text);
    let origin = source.gaps().next().map_or(0, |gap| gap.range().start);
    pin(&mut items, &tables, origin);
    let line_ending = line_ending(source, text);
    let lay_out = |item: &Item| {
        let is_opaque = |it: &Statement| {
            matches!(it.kind, StatementKind::Script | StatementKind::TheoryDefinition)
        };
        let is_free = item.statement.is_some_and(|it| !is_opaque(it)) && !item.is_frozen;
        is_free.then(|| {
            let range = item.span.range();
            let words = words(&text[range.clone()], style.spaces_commas);
            let (offset, is_in_table) = (range.start, tables.touch(range));
            let is_placed =
                is_in_table || item.white.contains('\n') || offset == origin + item.white.len();
            let column = is_placed.then_some(item.column);
            lines::keep(
                &words,
                &Place { offset, column, tables: &tables, is_in_table, is_pinned: item.is_pinned },
                style.width,
            )
            .unwrap_or_else(|| layout::lay_out(&words, style.width, line_ending))
        })
    };
    let layouts = threads::map(&items, 256, lay_out);

    let mut page = Page {
        old: text,
        new: text[..origin].to_owned(),
        line_ending,
        blocks: Vec::new(),
        is_in_block: false,
    };
    let mut last: Option<(&Item, bool)> = None;
    for (item, layout) in items.iter().zip(&layouts) {
        let content = layout.as_deref().unwrap_or(&text[item.span.range()]);
        let can_share = !content.contains('\n')
            && item.statement.is_none_or(|it| it.rules().iter().all(|it| it.body.is_empty()));
        page.separate(last, item, can_share);
        page.new.push_str(content);
        last = Some((item, can_share));
    }
    let ending = &text[last.map_or(origin, |(item, _)| item.span.range().end)..];
    match last {
        Some((item, _)) if item.is_frozen => page.new.push_str(ending),
        Some(_) if !ending.contains('\n') => page.new.push_str(line_ending),
        _ => page.new += &line_breaks(ending),
    }
    page.finish()
}

/// The first one outside the statements, which formatting cannot take away.
fn line_ending(source: &SourceFile, text: &str) -> &'static str {
    let outside =
        source.gaps().find_map(|gap| Some(gap.range().start + text[gap.range()].find('\n')?));
    let is_crlf = outside.or_else(|| text.find('\n')).is_some_and(|at| text[..at].ends_with('\r'));
    if is_crlf { "\r\n" } else { "\n" }
}

fn items<'a>(source: &'a SourceFile, text: &'a str) -> Vec<Item<'a>> {
    let mut items: Vec<Item> = Vec::with_capacity(source.statements().len());
    let (mut is_on, mut is_unended) = (true, false);
    // Counted along the way, since one line may hold all the facts of an instance.
    let (mut column, mut counted) = (0, 0);
    let statements = source.statements().iter().map(Some).chain([None]);
    for (gap, placed) in source.gaps().zip(statements) {
        let mut end = gap.range().start;
        let mut add = |span: Span, statement, is_frozen| {
            let start = span.range().start;
            (column, counted) = (columns::after(column, &text[counted..start]), start);
            items.push(Item {
                white: &text[end..start],
                span,
                column,
                statement,
                is_frozen,
                is_pinned: false,
            });
            end = span.range().end;
        };
        let between = &text[gap.range()];
        for comment in Lexer::new(between) {
            let was_on = is_on;
            is_on = switch(comment.text(between)).unwrap_or(is_on);
            add(span_of(comment, between).shifted(gap.start), None, !was_on && !is_on);
        }
        let Some(placed @ Placed { statement, .. }) = placed else { break };
        let own = &text[placed.span().range()];
        let inner = own
            .contains("gringo-ls:")
            .then(|| Lexer::new(own).filter(|it| it.kind == TokenKind::Comment));
        let inner = inner.into_iter().flatten().filter_map(|it| switch(it.text(own))).last();
        // After a faulty statement, it is the layout that tells where the next one starts.
        add(
            placed.span(),
            Some(&**statement),
            !is_on || inner.is_some() || is_unended || statement.error.is_some(),
        );
        is_unended = statement.error.is_some()
            && Lexer::new(own).last().is_none_or(|it| it.kind != TokenKind::Period);
        is_on = inner.unwrap_or(is_on);
    }
    items
}

/// A statement in a table keeps its place. A comment on a line of its own keeps its indentation,
/// unless it shares that with the statement below, which loses it.
fn pin(items: &mut [Item], tables: &Tables, origin: usize) {
    for at in 1..items.len() {
        items[at].is_pinned = items[at - 1].is_frozen;
    }
    let (mut lost, mut is_in_table) = (None, false);
    for item in items.iter_mut().rev() {
        let indent = item.white.rsplit('\n').next().unwrap_or_default();
        let opens_line =
            item.white.contains('\n') || item.span.start as usize == origin + indent.len();
        if item.statement.is_some() {
            is_in_table = tables.touch(item.span.range());
            item.is_pinned |= is_in_table;
            lost = (opens_line && !item.is_pinned && !item.is_frozen).then_some(indent);
        } else {
            item.is_pinned |= if opens_line { lost != Some(indent) } else { is_in_table };
        }
    }
}

/// Reads `% gringo-ls: format off` and `% gringo-ls: format on`.
fn switch(comment: &str) -> Option<bool> {
    let rest = comment
        .trim_matches(|it: char| it.is_whitespace() || "%*".contains(it))
        .strip_prefix("gringo-ls:")?;
    let mut words = rest.split_whitespace();
    match (words.next()?, words.next()?) {
        ("format", "on") => Some(true),
        ("format", "off") => Some(false),
        _ => None,
    }
}

struct Page<'a> {
    old: &'a str,
    new: String,
    line_ending: &'static str,
    blocks: Vec<Block<'a>>,
    /// Whether the last comment is in the last block, and its line or the one below is being written.
    is_in_block: bool,
}

impl<'a> Page<'a> {
    /// Writes the white space before an item. The flags tell whether each may share its line.
    fn separate(&mut self, last: Option<(&Item, bool)>, item: &Item<'a>, can_share: bool) {
        let breaks = item.white.matches('\n').count();
        let is_line_comment =
            |it: &Item| it.statement.is_none() && !self.old[it.span.range()].starts_with("%*");
        let follows_block =
            last.is_some_and(|(last, _)| breaks == 0 || breaks == 1 && is_line_comment(last));
        self.is_in_block &= follows_block;
        match last {
            _ if item.is_frozen || last.is_some_and(|(last, _)| last.is_frozen) => {
                self.is_in_block = false;
                self.new.push_str(item.white);
            }
            Some(_) if breaks == 0 && is_line_comment(item) => self.align(item),
            Some((last, could_share)) if breaks == 0 => {
                let is_row = last.statement.is_none()
                    || item.statement.is_none()
                    || item.is_pinned
                    || could_share && can_share;
                let is_tight = item.white.is_empty() && !item.is_pinned;
                let white = if is_tight { " " } else { item.white };
                self.new.push_str(if is_row { white } else { self.line_ending });
            }
            _ => {
                self.new += &line_breaks(item.white);
                if is_line_comment(item) && self.continues_block(item) {
                    return self.align(item);
                }
                self.is_in_block &= item.statement.is_some();
                // The later lines of a comment do not move, so neither does its first.
                if item.is_pinned || item.statement.is_none() && !can_share {
                    self.new.extend(item.white.rsplit('\n').next());
                }
            }
        }
    }

    fn continues_block(&self, comment: &Item) -> bool {
        self.is_in_block && self.blocks.last().is_some_and(|block| block.column == comment.column)
    }

    fn align(&mut self, comment: &Item<'a>) {
        let text = comment.white.rsplit('\n').next().unwrap_or_default();
        let white =
            White { text, old: columns::at(self.old, comment.span.range().start - text.len()) };
        if !self.continues_block(comment) {
            self.blocks.push(Block { column: white.end(), comments: Vec::new() });
        }
        if let Some(block) = self.blocks.last_mut() {
            block.comments.push((self.new.len(), white));
        }
        self.is_in_block = true;
    }

    /// A block keeps its column, unless the code needs it.
    fn finish(self) -> String {
        let (mut done, mut end) = (String::with_capacity(self.new.len()), 0);
        for Block { column, comments } in &self.blocks {
            let ends = comments.iter().map(|&(at, _)| columns::at(&self.new, at));
            let wanted = ends.clone().map(|it| it + 1).fold(*column, usize::max);
            for (&(at, white), from) in comments.iter().zip(ends) {
                done.push_str(&self.new[end..at]);
                done.push_str(&match comments.len() {
                    1 => white.before_comment(from),
                    _ => white.stretched(from, wanted),
                });
                end = at;
            }
        }
        done + &self.new[end..]
    }
}
