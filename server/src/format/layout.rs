//! Breaks a statement into lines at its structure: first at the neck, then between literals, inside
//! aggregates, and last inside terms.

use pretty::{Arena, Doc, DocAllocator, DocBuilder};

use super::lists::{Words, cut_at, is_parted, is_separator, is_spread, pieces, split, starts_line};
use super::words::{Class, Word, span_of};
use crate::syntax::lexer::Lexer;

const INDENT: isize = 4;
/// Terms that nest deeper stay on their line.
const TERM_DEPTH: usize = 6;

type Layout<'a> = DocBuilder<'a, Arena<'a>>;

/// What stands between two words.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Break {
    Never,
    /// If the group around it does not fit its line.
    Maybe,
    Always,
}

/// The text of a valid statement, which starts in the first column.
pub fn lay_out(words: Words, width: usize, line_ending: &'static str) -> String {
    let mut line = String::new();
    for word in words {
        line.extend([if word.is_spaced { " " } else { "" }, word.text]);
    }
    if line.len() <= width && words.iter().all(|word| word.gap.bytes().all(|it| it == b' ')) {
        return line;
    }
    let arena = Arena::new();
    let builder = Builder { arena: &arena, line_ending };
    builder.statement(words).pretty(width).to_string()
}

struct Builder<'a> {
    arena: &'a Arena<'a>,
    line_ending: &'static str,
}

/// Each method lays out some words without the gap before the first.
impl<'a> Builder<'a> {
    fn statement(&self, words: Words<'a>) -> Layout<'a> {
        let is_directive =
            matches!(words[0].text, "#show" | "#external" | "#heuristic" | "#project" | "#edge");
        let neck = if is_directive { Class::Colon } else { Class::Neck };
        match words.iter().position(|it| it.class == neck && it.depth == 0) {
            Some(at) if words.get(at + 1).is_none_or(|it| it.class == Class::Period) => {
                self.literals(words, false)
            }
            Some(0) => {
                let body = self.gap(&words[1], Break::Never) + self.literals(&words[1..], false);
                self.arena.text(words[0].text) + body.nest(":- ".len() as isize)
            }
            Some(at) => {
                let (head, body) = words.split_at(cut_at(words, at));
                let is_below = words[at..at + 2].iter().any(starts_line);
                let body = match body[0].class == neck {
                    true => {
                        self.arena.text(body[0].text)
                            + self.gap(&body[1], Break::Never)
                            + self.literals(&body[1..], is_below)
                    }
                    false => self.literals(body, is_below),
                };
                self.literals(head, false) + self.hanging(&words[head.len()], is_below, body)
            }
            None => self.literals(words, false),
        }
    }

    /// A body or a disjunction. The commas of a condition are its own.
    fn literals(&self, words: Words<'a>, is_below: bool) -> Layout<'a> {
        let mut in_condition = false;
        let items = split(words, |word| {
            in_condition = word.class == Class::Colon
                || in_condition && !matches!(word.class, Class::Semicolon | Class::Bar);
            !in_condition && matches!(word.class, Class::Comma | Class::Semicolon | Class::Bar)
        });
        self.list(&items, is_below, Self::item)
    }

    /// All on one line if they fit, or else on the author's lines, and one on each line where those
    /// are too long. The author's lines stay in any case if the list `is_below` what leads to it, or
    /// has one item on each.
    fn list(
        &self,
        items: &[Words<'a>],
        is_below: bool,
        each: fn(&Self, Words<'a>) -> Layout<'a>,
    ) -> Layout<'a> {
        let line = |items: &[Words<'a>]| {
            let rest =
                items[1..].iter().map(|&item| self.gap(&item[0], Break::Maybe) + each(self, item));
            (each(self, items[0]) + self.arena.concat(rest)).group()
        };
        let between = if is_below || is_spread(items) { Break::Always } else { Break::Maybe };
        let mut lines = items.chunk_by(|above, item| !is_parted(above, item));
        let first = lines.next().map_or(self.arena.nil(), line);
        (first + self.arena.concat(lines.map(|it| self.gap(&it[0][0], between) + line(it)))).group()
    }

    /// A literal or an element, either of which may have a condition.
    fn item(&self, words: Words<'a>) -> Layout<'a> {
        let depth = words[0].depth;
        let find = |class| words.iter().rposition(|it| it.class == class && it.depth == depth);
        let is_filled = |&at: &usize| words.get(at + 1).is_some_and(|it| !is_separator(it));
        if let Some(at) = find(Class::Colon).filter(is_filled) {
            let (lead, condition) = words.split_at(at + 1);
            let literals = split(condition, |it| it.class == Class::Comma);
            let is_below = at > 0 && starts_line(&words[at])
                || starts_line(&condition[0])
                || is_spread(&literals);
            return self.terms(lead)
                + self.hanging(
                    &condition[0],
                    is_below,
                    self.list(&literals, is_below, Self::terms),
                );
        }
        let open = words.iter().position(|it| it.class == Class::OpenBrace && it.depth == depth);
        let close = words.iter().position(|it| it.class == Class::CloseBrace && it.depth == depth);
        match open.zip(close).filter(|(open, close)| open + 1 < *close) {
            Some((open, close)) => {
                self.aggregate(&words[..=open], &words[open + 1..close], &words[close..])
            }
            None => self.terms(words),
        }
    }

    fn aggregate(&self, before: Words<'a>, inside: Words<'a>, after: Words<'a>) -> Layout<'a> {
        let elements = split(inside, |it| it.class == Class::Semicolon);
        let is_open = is_spread(&elements) || starts_line(&inside[0]);
        let edge = if is_open { Break::Always } else { Break::Maybe };
        let content = match inside.iter().any(|it| it.class == Class::Colon) {
            true => self.list(&elements, is_open, Self::item),
            false => self.fill(&elements, true, 0),
        };
        let content =
            (self.gap(&inside[0], edge) + content).nest(INDENT) + self.gap(&after[0], edge);
        self.run(before) + content.group() + self.run(after)
    }

    /// On the same line if all of it fits there, and else indented below.
    fn hanging(&self, first: &Word<'a>, is_below: bool, content: Layout<'a>) -> Layout<'a> {
        let before = if is_below { Break::Always } else { Break::Maybe };
        (self.gap(first, before) + content).nest(INDENT).group()
    }

    fn terms(&self, words: Words<'a>) -> Layout<'a> {
        self.nested_terms(words, 0)
    }

    /// Breaks at the outermost punctuation: between rows, then arguments, then sides and summands.
    fn nested_terms(&self, words: Words<'a>, nesting: usize) -> Layout<'a> {
        let rank = |word: &Word| match (word.class, word.text) {
            (Class::Semicolon, _) => Some((word.depth, 0)),
            (Class::Comma, _) => Some((word.depth, 1)),
            (Class::Relation, _) => Some((word.depth, 2)),
            (Class::Infix | Class::Foreign, "+" | "-") => Some((word.depth, 3)),
            _ => None,
        };
        let inner = words.get(1..words.len() - 1).unwrap_or_default();
        let Some(loosest) = inner.iter().filter_map(rank).min().filter(|_| nesting < TERM_DEPTH)
        else {
            return self.run(words);
        };
        let cuts = (1..words.len() - 1).filter(|&at| rank(&words[at]) == Some(loosest));
        // A theory reads `+` and the `-` after it as one operator unless white space parts them.
        let cuts = cuts.filter(|&at| words[at].class != Class::Foreign || words[at + 1].is_spaced);
        let pieces = pieces(words, cuts);
        self.fill(&pieces, loosest.1 == 0, nesting + 1).nest(if nesting == 0 { INDENT } else { 0 })
    }

    /// As many on a line as fit. Rows keep the line breaks between them.
    fn fill(&self, pieces: &[Words<'a>], are_rows: bool, nesting: usize) -> Layout<'a> {
        let rest = pieces[1..].iter().map(|&piece| {
            let before =
                if are_rows && starts_line(&piece[0]) { Break::Always } else { Break::Maybe };
            (self.gap(&piece[0], before) + self.nested_terms(piece, nesting).group()).group()
        });
        self.nested_terms(pieces[0], nesting).group() + self.arena.concat(rest)
    }

    /// Only a comment breaks it.
    fn run(&self, words: Words<'a>) -> Layout<'a> {
        let rest =
            words[1..].iter().map(|it| self.gap(it, Break::Never) + self.arena.text(it.text));
        self.arena.text(words[0].text) + self.arena.concat(rest).nest(INDENT)
    }

    /// A comment stays on the line of the word before it, or on a line of its own, and takes no
    /// room. One empty line stays wherever a line may break.
    fn gap(&self, word: &Word<'a>, wanted: Break) -> Layout<'a> {
        let (mut layout, mut end) = (self.arena.nil(), 0);
        for comment in Lexer::new(word.gap).map(|it| span_of(it, word.gap).range()) {
            layout +=
                self.like(&word.gap[end..comment.start]) + self.unseen(&word.gap[comment.clone()]);
            end = comment.end;
        }
        let rest = &word.gap[end..];
        let space = self.arena.text(if word.is_spaced || end > 0 { " " } else { "" });
        let breaks = rest.matches('\n').count();
        layout
            + match wanted {
                _ if breaks > 0 && end > 0 => self.like(rest),
                Break::Never => space,
                _ if breaks > 1 => self.like(rest),
                Break::Maybe => self.line_break().flat_alt(space),
                Break::Always => self.line_break(),
            }
    }

    /// A space, a line break or an empty line, as in the author's white space.
    fn like(&self, white: &str) -> Layout<'a> {
        match white.matches('\n').count() {
            0 => self.unseen(" "),
            1 => self.line_break(),
            _ => self.unseen(self.line_ending) + self.line_break(),
        }
    }

    fn line_break(&self) -> Layout<'a> {
        self.unseen(self.line_ending.trim_end_matches('\n')) + self.arena.hardline()
    }

    /// Text that does not count towards the width.
    fn unseen(&self, text: &'a str) -> Layout<'a> {
        DocBuilder(self.arena, Doc::RenderLen(0, self.arena.alloc(Doc::BorrowedText(text))).into())
    }
}
