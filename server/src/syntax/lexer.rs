//! Tokens of any text, valid or not. Lexing can start before any statement.

use super::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    pub kind: TokenKind,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    Identifier,
    Variable,
    Anonymous,
    Number,
    String,
    Not,
    /// One of clingo's words that start with `#`.
    Keyword,
    Comment,
    /// The code between `#script (…)` and `#end`.
    Code,
    Period,
    /// `:-` or `:~`
    Neck,
    Colon,
    Comma,
    Semicolon,
    Open,
    Close,
    Operator,
    Invalid(Fault),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    Character,
    UnknownKeyword,
    Escape,
    /// Runs to the end of its line.
    OpenString,
    /// Runs to the end of the text.
    OpenComment,
    /// Runs to the end of the text.
    OpenScript,
}

/// The keywords that open a statement.
pub const DIRECTIVES: [&str; 15] = [
    "#const",
    "#defined",
    "#edge",
    "#external",
    "#heuristic",
    "#include",
    "#maximise",
    "#maximize",
    "#minimise",
    "#minimize",
    "#program",
    "#project",
    "#script",
    "#show",
    "#theory",
];

/// The keywords that stand inside a statement.
pub const INNER_KEYWORDS: [&str; 12] = [
    "#count",
    "#end",
    "#false",
    "#inf",
    "#infimum",
    "#max",
    "#min",
    "#sum",
    "#sum+",
    "#sup",
    "#supremum",
    "#true",
];

const SYMBOLS: &[u8] = b"/!<=>+-*\\?&@|:;~^.";

impl Token {
    pub fn text(self, source: &str) -> &str {
        &source[self.span.range()]
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Mode {
    Normal,
    /// Between `#script` and its closing parenthesis.
    ScriptHeader,
    ScriptCode,
    /// Between `&` or `#theory` and the opening brace.
    TheoryHeader,
    /// Here any run of symbols is one operator, so `.>` does not end the statement.
    Theory,
}

pub struct Lexer<'a> {
    text: &'a str,
    at: usize,
    mode: Mode,
    /// The open brackets of the current theory atom.
    depth: usize,
    after_term: bool,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, at: 0, mode: Mode::Normal, depth: 0, after_term: false }
    }

    fn rest(&self) -> &'a [u8] {
        &self.text.as_bytes()[self.at..]
    }

    fn skip_while(&mut self, wanted: impl Fn(u8) -> bool) {
        self.at += self.rest().iter().take_while(|&&byte| wanted(byte)).count();
    }

    fn take(&mut self, length: usize, kind: TokenKind) -> TokenKind {
        self.at += length;
        kind
    }

    fn scan(&mut self) -> TokenKind {
        use TokenKind::*;
        match self.rest() {
            [b'%', b'*', ..] => self.block_comment(),
            [b'%', ..] | [b'#', b'!', ..] => {
                self.skip_while(|byte| byte != b'\n');
                Comment
            }
            [b'"', ..] => self.string(),
            [b'#', ..] => self.keyword(),
            [b'0'..=b'9', ..] => self.number(),
            [b'a'..=b'z' | b'A'..=b'Z' | b'_' | b'\'', ..] => self.word(),
            [b'(' | b'[' | b'{', ..] => self.take(1, Open),
            [b')' | b']' | b'}', ..] => self.take(1, Close),
            [b',', ..] => self.take(1, Comma),
            [first, ..] if SYMBOLS.contains(first) => self.symbols(),
            _ => {
                let length = self.text[self.at..].chars().next().map_or(1, char::len_utf8);
                self.take(length, Invalid(Fault::Character))
            }
        }
    }

    /// Comments nest, and a lone `%` hides the rest of its line, a closing `*%` included.
    fn block_comment(&mut self) -> TokenKind {
        let mut depth = 0;
        loop {
            match self.rest() {
                [] => return TokenKind::Invalid(Fault::OpenComment),
                [b'*', b'%', ..] if depth == 1 => return self.take(2, TokenKind::Comment),
                [b'*', b'%', ..] => (depth, self.at) = (depth - 1, self.at + 2),
                [b'%', b'*', ..] => (depth, self.at) = (depth + 1, self.at + 2),
                [b'%', ..] => self.skip_while(|byte| byte != b'\n'),
                _ => self.at += 1,
            }
        }
    }

    fn string(&mut self) -> TokenKind {
        let mut kind = self.take(1, TokenKind::String);
        loop {
            match self.rest() {
                [] | [b'\n', ..] | [b'\r', b'\n', ..] => {
                    return TokenKind::Invalid(Fault::OpenString);
                }
                [b'"', ..] => return self.take(1, kind),
                [b'\\', b'"' | b'\\' | b'n', ..] => self.at += 2,
                [b'\\', ..] => kind = self.take(1, TokenKind::Invalid(Fault::Escape)),
                _ => self.at += 1,
            }
        }
    }

    fn keyword(&mut self) -> TokenKind {
        let start = self.at;
        self.at += 1;
        self.skip_while(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
        let word = &self.text[start..self.at];
        if word == "#sum" && self.rest().starts_with(b"+") {
            self.take(1, TokenKind::Keyword)
        } else if DIRECTIVES.contains(&word) || INNER_KEYWORDS.contains(&word) {
            TokenKind::Keyword
        } else {
            TokenKind::Invalid(Fault::UnknownKeyword)
        }
    }

    fn number(&mut self) -> TokenKind {
        let (prefix, radix) = match self.rest() {
            [b'0', b'x', digit, ..] if digit.is_ascii_hexdigit() => (2, 16),
            [b'0', b'o', b'0'..=b'7', ..] => (2, 8),
            [b'0', b'b', b'0' | b'1', ..] => (2, 2),
            [b'0', ..] => return self.take(1, TokenKind::Number),
            _ => (0, 10),
        };
        self.at += prefix;
        self.skip_while(|byte| char::from(byte).is_digit(radix));
        TokenKind::Number
    }

    fn word(&mut self) -> TokenKind {
        let start = self.at;
        self.skip_while(|byte| byte == b'_' || byte == b'\'');
        let kind = match self.rest() {
            [b'a'..=b'z', ..] => TokenKind::Identifier,
            [b'A'..=b'Z', ..] => TokenKind::Variable,
            _ if &self.text[start..self.at] == "_" => return TokenKind::Anonymous,
            _ => return TokenKind::Invalid(Fault::Character),
        };
        self.skip_while(|byte| byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'\'');
        if &self.text[start..self.at] == "not" { TokenKind::Not } else { kind }
    }

    fn symbols(&mut self) -> TokenKind {
        let rest = self.rest();
        let length = match rest {
            _ if self.mode == Mode::Theory => {
                rest.iter().take_while(|byte| SYMBOLS.contains(byte)).count()
            }
            [b':', b'-' | b'~', ..] | [b'.', b'.', ..] | [b'*', b'*', ..] | [b'<', b'>', ..] => 2,
            [b'<' | b'>' | b'=' | b'!', b'=', ..] => 2,
            _ => 1,
        };
        let kind = match &rest[..length] {
            b"." => TokenKind::Period,
            b":" => TokenKind::Colon,
            b";" => TokenKind::Semicolon,
            b":-" => TokenKind::Neck,
            b":~" if self.mode != Mode::Theory => TokenKind::Neck,
            _ => TokenKind::Operator,
        };
        self.take(length, kind)
    }

    fn script_code(&mut self) -> TokenKind {
        match self.text[self.at..].find("#end") {
            Some(length) => self.take(length, TokenKind::Code),
            None => self.take(self.rest().len(), TokenKind::Invalid(Fault::OpenScript)),
        }
    }

    fn switch_mode(&mut self, kind: TokenKind, text: &str) {
        use TokenKind::*;
        self.depth = match (self.mode, kind) {
            (Mode::TheoryHeader | Mode::Theory, Open) => self.depth + 1,
            (Mode::TheoryHeader | Mode::Theory, Close) => self.depth.saturating_sub(1),
            (Mode::TheoryHeader | Mode::Theory, _) => self.depth,
            _ => 0,
        };
        self.mode = match (self.mode, kind) {
            (Mode::ScriptCode, _) | (_, Period | Neck) => Mode::Normal,
            (_, Keyword) if text == "#script" => Mode::ScriptHeader,
            (_, Keyword) if text == "#theory" => Mode::TheoryHeader,
            (Mode::ScriptHeader, Close) => Mode::ScriptCode,
            (Mode::Normal, Operator) if text == "&" && !self.after_term => Mode::TheoryHeader,
            (Mode::TheoryHeader, Open) if text == "{" => Mode::Theory,
            (Mode::TheoryHeader | Mode::Theory, Comma | Semicolon) if self.depth == 0 => {
                Mode::Normal
            }
            (mode, _) => mode,
        };
        self.after_term =
            matches!(kind, Identifier | Variable | Anonymous | Number | String | Close);
        if ends_statement(kind, text) {
            (self.mode, self.after_term) = (Mode::Normal, false);
        }
    }
}

/// Whether a token is a period, or an open string that has swallowed one at the end of its line.
pub(super) fn ends_statement(kind: TokenKind, text: &str) -> bool {
    match kind {
        TokenKind::Period => true,
        TokenKind::Invalid(Fault::OpenString) => text.trim_end().ends_with('.'),
        _ => false,
    }
}

impl Iterator for Lexer<'_> {
    type Item = Token;

    fn next(&mut self) -> Option<Token> {
        self.skip_while(|byte| matches!(byte, b' ' | b'\t' | b'\r' | b'\n'));
        let start = self.at;
        if start == self.text.len() {
            return None;
        }
        let kind = if self.mode == Mode::ScriptCode { self.script_code() } else { self.scan() };
        if kind != TokenKind::Comment {
            self.switch_mode(kind, &self.text[start..self.at]);
        }
        Some(Token { kind, span: Span::new(start, self.at) })
    }
}

/// Whether the whole text is one token of the given kind.
pub fn is_token(text: &str, kind: TokenKind) -> bool {
    Lexer::new(text).next() == Some(Token { kind, span: Span::new(0, text.len()) })
}

/// The tokens of `text` without its comments.
pub fn significant(text: &str) -> impl Iterator<Item = Token> {
    Lexer::new(text).filter(|token| token.kind != TokenKind::Comment)
}

/// `text` on one line: comments and runs of white space become one space.
pub fn one_line(text: &str) -> String {
    let mut line = String::new();
    let mut end = None;
    for token in significant(text) {
        if end.is_some_and(|end| end < token.span.start) {
            line.push(' ');
        }
        line.push_str(token.text(text));
        end = Some(token.span.end);
    }
    line
}
