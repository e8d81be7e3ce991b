//! The tokens of a valid statement, and the spaces between them on one line.

use crate::syntax::Span;
use crate::syntax::lexer::{Lexer, Token, TokenKind};

pub struct Word<'a> {
    pub text: &'a str,
    pub class: Class,
    /// How many brackets are around it. A bracket is outside itself.
    pub depth: usize,
    /// Whether a space goes before it.
    pub is_spaced: bool,
    /// The white space and comments that the author put before it.
    pub gap: &'a str,
    /// Whether it is inside the arguments of an atom or a function.
    is_argument: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Class {
    /// A name, a number, a string, or a keyword such as `#sup`.
    Operand,
    /// `not`, or any other keyword.
    Keyword,
    /// `(`, `[`, or the first bar of an absolute value.
    Open,
    Close,
    OpenBrace,
    CloseBrace,
    Prefix,
    Infix,
    /// An operator of a theory. Its spaces stay, since they tell where one ends and the next starts.
    Foreign,
    Relation,
    /// Between disjuncts.
    Bar,
    Neck,
    Colon,
    Comma,
    Semicolon,
    Period,
}

/// The statement itself, or an open bracket.
#[derive(Default)]
struct Level {
    is_brace: bool,
    is_bar: bool,
    has_comma: bool,
    /// Whether it is, or is inside, a list of arguments.
    has_arguments: bool,
    /// Whether a comma here would be between the terms of a tuple, and not between literals.
    in_tuple: bool,
}

#[derive(Default)]
struct Reader {
    spaces_commas: bool,
    brackets: Vec<Level>,
    in_theory_atom: bool,
    after_term: bool,
}

const CONSTANTS: [&str; 6] = ["#inf", "#infimum", "#sup", "#supremum", "#true", "#false"];

/// A comment that runs to the end of its line is taken without the CR of a CRLF.
pub fn span_of(token: Token, text: &str) -> Span {
    match token.kind {
        TokenKind::Comment => Span {
            end: token.span.start + token.text(text).trim_end_matches('\r').len() as u32,
            ..token.span
        },
        _ => token.span,
    }
}

pub fn words(text: &str, spaces_commas: bool) -> Vec<Word<'_>> {
    let mut reader = Reader { spaces_commas, ..Reader::default() };
    let (mut words, mut end) = (Vec::<Word>::new(), 0);
    let is_include = text.starts_with("#include");
    for token in Lexer::new(text).filter(|token| token.kind != TokenKind::Comment) {
        let (word, gap) = (token.text(text), &text[end..token.span.range().start]);
        let class = match word {
            "<" if is_include => Class::Open,
            ">" if is_include => Class::Close,
            _ => reader.classify(token.kind, word),
        };
        let is_spaced = words.last().is_some_and(|last| reader.is_spaced(last, class, gap));
        let is_argument = reader.brackets.last().is_some_and(|it| it.has_arguments);
        let depth = reader.step(class, word);
        words.push(Word { text: word, class, depth, is_spaced, gap, is_argument });
        end = token.span.range().end;
    }
    words.split_mut(|it| !it.is_argument && ends_term(it.class)).for_each(space_summands);
    words
}

fn ends_term(class: Class) -> bool {
    use Class::*;
    !matches!(class, Operand | Open | Close | Prefix | Infix)
}

/// Outside arguments, spaces show what binds more loosely: `X+1`, but `2*X + 1` and `|X-Y| + 1`.
fn space_summands(term: &mut [Word]) {
    let is_sum = |word: &Word| {
        word.class == Class::Infix && matches!(word.text, "+" | "-") && !word.is_argument
    };
    let depth = term.iter().filter(|it| is_sum(it)).map(|it| it.depth).min();
    let has = |texts: &[&str]| {
        term.iter().any(|it| !it.is_argument && Some(it.depth) >= depth && texts.contains(&it.text))
    };
    if depth.is_none() || !has(&["*", "/", "\\", "**", "|"]) || has(&["..", "&", "?", "^", "@"]) {
        return;
    }
    let mut bars = Vec::new();
    for at in 1..term.len() {
        match term[at - 1].class {
            Class::Open => bars.push(term[at - 1].text == "|"),
            Class::Close => _ = bars.pop(),
            _ if is_sum(&term[at - 1]) && !bars.contains(&true) => {
                (term[at - 1].is_spaced, term[at].is_spaced) = (true, true);
            }
            _ => {}
        }
    }
}

impl Reader {
    fn classify(&self, kind: TokenKind, word: &str) -> Class {
        let is_inside_theory = self.in_theory_atom && !self.brackets.is_empty();
        match (kind, word) {
            (TokenKind::Neck, _) => Class::Neck,
            (TokenKind::Colon, _) => Class::Colon,
            (TokenKind::Comma, _) => Class::Comma,
            (TokenKind::Semicolon, _) => Class::Semicolon,
            (TokenKind::Period, _) => Class::Period,
            (TokenKind::Open, "{") => Class::OpenBrace,
            (TokenKind::Close, "}") => Class::CloseBrace,
            (TokenKind::Open, _) => Class::Open,
            (TokenKind::Close, _) => Class::Close,
            (TokenKind::Not, _) => Class::Keyword,
            (TokenKind::Keyword, _) if !CONSTANTS.contains(&word) => Class::Keyword,
            (TokenKind::Operator, "=" | "==" | "!=" | "<>" | "<" | "<=" | ">" | ">=")
                if !is_inside_theory =>
            {
                Class::Relation
            }
            (TokenKind::Operator, _) if self.in_theory_atom => Class::Foreign,
            (TokenKind::Operator, "|") if !self.after_term => Class::Open,
            (TokenKind::Operator, "|") if self.brackets.last().is_some_and(|it| it.is_bar) => {
                Class::Close
            }
            (TokenKind::Operator, "|") => Class::Bar,
            (TokenKind::Operator, _) if self.after_term => Class::Infix,
            (TokenKind::Operator, _) => Class::Prefix,
            _ => Class::Operand,
        }
    }

    fn is_spaced(&self, last: &Word, class: Class, gap: &str) -> bool {
        use Class::*;
        let level = self.brackets.last();
        match (last.class, class) {
            (Neck | Colon, _) | (_, Neck | Colon) => true,
            (Foreign, Comma | Semicolon | Period) | (Semicolon, Semicolon)
                if self.in_theory_atom =>
            {
                true
            }
            (_, Comma | Semicolon | Period | Close) | (Open, _) | (OpenBrace, CloseBrace) => false,
            (OpenBrace | CloseBrace | Relation, _) | (_, CloseBrace) => true,
            (Comma, _) => self.spaces_commas || level.is_none_or(|it| !it.in_tuple),
            // Rows of several terms need more than a semicolon between them.
            (Semicolon, _) => {
                level.is_none_or(|it| it.is_brace || it.has_comma || self.in_theory_atom)
            }
            (Keyword, _) => true,
            (Foreign, _) | (_, Foreign) => !gap.is_empty(),
            (Prefix | Infix, _) | (_, Infix) | (Operand, Open) => false,
            _ => true,
        }
    }

    /// Returns the word's depth.
    fn step(&mut self, class: Class, word: &str) -> usize {
        if matches!(class, Class::Close | Class::CloseBrace) {
            self.brackets.pop();
        }
        let depth = self.brackets.len();
        match (class, self.brackets.last_mut()) {
            (Class::Open | Class::OpenBrace, _) => {
                let (is_brace, is_bar) = (class == Class::OpenBrace, word == "|");
                let is_inside = self.brackets.last().is_some_and(|it| it.has_arguments);
                let has_arguments = is_inside || word == "[" || word == "(" && self.after_term;
                self.brackets.push(Level {
                    is_brace,
                    is_bar,
                    has_arguments,
                    in_tuple: true,
                    has_comma: false,
                });
            }
            (Class::Prefix, None) if word == "&" => self.in_theory_atom = true,
            (Class::Comma | Class::Semicolon | Class::Neck | Class::Period, None) => {
                self.in_theory_atom = false
            }
            (Class::Comma, Some(level)) => level.has_comma = true,
            (Class::Colon, Some(level)) => level.in_tuple = false,
            (Class::Semicolon, Some(level)) => level.in_tuple = true,
            _ => {}
        }
        self.after_term = matches!(class, Class::Operand | Class::Close);
        depth
    }
}
