//! What the tokens before the cursor say about a statement or a claim that is being typed.

use itertools::Itertools;

use crate::claims::{self, MARK};
use crate::ide::Cursor;
use crate::program::Program;
use crate::syntax::lexer::{Fault, Lexer, Token, TokenKind};
use crate::syntax::{Name, Span};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Place {
    Statement,
    /// At the first word of a `%@` comment.
    AfterMark,
    /// In an assumption or a claim.
    Formula,
}

pub struct Context {
    pub place: Place,
    /// From the start of some statement to the cursor.
    text: String,
    origin: u32,
    /// Those of the statement that is open at the cursor, without comments.
    tokens: Vec<Token>,
}

/// An atom whose closing parenthesis is still to come.
pub struct OpenAtom {
    pub name: Name,
    pub negated: bool,
    /// The index of the argument under the cursor.
    pub argument: usize,
}

impl Context {
    /// `None` inside a comment, a string or a script.
    pub fn at(program: &Program, cursor: Cursor) -> Option<Self> {
        let source = program.source(cursor.file);
        if let Some(context) = Self::in_claim(program, cursor) {
            return context;
        }
        let earlier = source.statements().partition_point(|placed| placed.start < cursor.offset);
        let origin = source.statements()[..earlier].last().map_or(0, |placed| placed.start);
        let text = source.slice(Span { start: origin, end: cursor.offset }).into_owned();
        Self::after(Place::Statement, text, origin)
    }

    /// `None` outside a `%@` comment.
    fn in_claim(program: &Program, cursor: Cursor) -> Option<Option<Self>> {
        let source = program.source(cursor.file);
        let up_to_cursor = |start| source.slice(Span { start, end: cursor.offset });
        let all = claims::sources_of(program, cursor.file);
        if let Some(claim) = all.into_iter().rfind(|it| it.keyword.end < cursor.offset) {
            let (origin, end) = (claim.formula_start(), claim.location.span.end);
            let beyond = up_to_cursor(end.min(cursor.offset));
            if beyond.chars().all(|it| it == ' ') {
                let typed = cursor.offset.checked_sub(origin).map(|length| {
                    format!("{}{beyond}", &claim.formula[..length as usize - beyond.len()])
                });
                return Some(typed.and_then(|text| Self::after(Place::Formula, text, origin)));
            }
        }
        let line = up_to_cursor(source.text().line_to_byte(source.line_of(cursor.offset)) as u32);
        let word = line.trim_start().strip_prefix(MARK)?.trim_start();
        let origin = cursor.offset - word.len() as u32;
        word.chars()
            .all(char::is_alphabetic)
            .then(|| Self::after(Place::AfterMark, word.into(), origin))
    }

    fn after(place: Place, text: String, origin: u32) -> Option<Self> {
        let mut tokens = Lexer::new(&text).collect_vec();
        let is_open = |token: &Token| match token.kind {
            TokenKind::Comment => !token.text(&text).starts_with("%*"),
            TokenKind::Invalid(fault) => !matches!(fault, Fault::Character | Fault::UnknownKeyword),
            kind => kind == TokenKind::Code,
        };
        if tokens.last().is_some_and(|last| last.span.range().end == text.len() && is_open(last)) {
            return None;
        }
        tokens.retain(|token| token.kind != TokenKind::Comment);
        let ended = tokens.iter().rposition(|token| token.kind == TokenKind::Period);
        tokens.drain(..ended.map_or(0, |index| index + 1));
        Some(Self { place, text, origin, tokens })
    }

    /// The part of a word that stands before the cursor, with a leading `#`, and its place.
    pub fn prefix(&self) -> (&str, Span) {
        let before =
            self.text.trim_end_matches(|it: char| it.is_ascii_alphanumeric() || "_'".contains(it));
        let start = before.strip_suffix('#').unwrap_or(before).len();
        (&self.text[start..], Span::new(start, self.text.len()).shifted(self.origin))
    }

    /// The tokens of the statement before the prefix.
    pub fn words(&self) -> impl DoubleEndedIterator<Item = (TokenKind, &str)> {
        let end = self.text.len() - self.prefix().0.len();
        let before = self.tokens.iter().filter(move |token| token.span.range().start < end);
        before.map(|token| (token.kind, token.text(&self.text)))
    }

    /// Whether a parenthesis after these words holds a formula.
    fn groups_formula(&self, before: &[(TokenKind, &str)]) -> bool {
        let is_name = |&(kind, word): &(TokenKind, &str)| {
            kind == TokenKind::Identifier && !["and", "or", "int"].contains(&word)
        };
        self.place == Place::Formula && !before.last().is_some_and(is_name)
    }

    /// Inner parentheses hold terms, so the outermost open one is the atom's.
    pub fn open_atom(&self) -> Option<OpenAtom> {
        let words = self.words().collect_vec();
        let (mut depth, mut opening, mut argument) = (0_usize, 0, 0);
        for (index, word) in words.iter().enumerate() {
            match *word {
                (TokenKind::Neck, _) => depth = 0,
                (_, "(") if depth == 0 && self.groups_formula(&words[..index]) => {}
                (_, "(") if depth == 0 => (depth, opening, argument) = (1, index, 0),
                (_, "(") => depth += 1,
                (_, ")") => depth = depth.saturating_sub(1),
                (TokenKind::Comma, _) if depth == 1 => argument += 1,
                (TokenKind::Semicolon, _) if depth == 1 => argument = 0,
                _ => {}
            }
        }
        let [before @ .., (TokenKind::Identifier, name)] = &words[..opening] else { return None };
        let negated = matches!(before.last(), Some((_, "-")));
        (depth > 0).then(|| OpenAtom { name: Name::from(name), negated, argument })
    }
}
