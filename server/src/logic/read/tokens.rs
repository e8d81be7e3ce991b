//! The tokens of a formula. Each Unicode symbol becomes its ASCII spelling.

use crate::syntax::Span;

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// It starts in lower case. Words such as `and` are names too, where no connective fits.
    Name,
    Variable,
    Number,
    String,
    Symbol,
    End,
}

/// The longest come first.
const SYMBOLS: [&str; 12] =
    ["#sum+", "<->", "<=>", "->", "=>", "<=", ">=", "!=", "==", "**", "..", ":-"];

const SPELLINGS: [(char, &str); 18] = [
    ('∀', "forall"),
    ('∃', "exists"),
    ('¬', "not"),
    ('∧', "and"),
    ('∨', "or"),
    ('→', "->"),
    ('↔', "<->"),
    ('⊤', "#true"),
    ('⊥', "#false"),
    ('≠', "!="),
    ('≤', "<="),
    ('≥', ">="),
    ('∈', "in"),
    ('∉', "not in"),
    ('ℤ', "int"),
    ('⊆', "subset"),
    ('×', "x"),
    ('−', "-"),
];

/// The last one is the end. A `%` starts a comment.
pub fn tokens(text: &str) -> Vec<Token<'_>> {
    let (mut found, mut rest) = (Vec::<Token>::new(), text.trim_start());
    while let Some(first) = rest.chars().next() {
        let (kind, length) = measure(rest, first);
        let (start, written) = (text.len() - rest.len(), &rest[..length]);
        let spelling = SPELLINGS.iter().find(|(symbol, _)| *symbol == first);
        if first != '%' {
            let span = Span::new(start, start + length);
            found.push(Token { kind, text: spelling.map_or(written, |it| it.1), span });
        }
        rest = rest[length..].trim_start();
    }
    let end = found.last().map_or(0, |token| token.span.end);
    found.push(Token { kind: Kind::End, text: "", span: Span { start: end, end } });
    found
}

pub fn ends_with_period(text: &str) -> bool {
    matches!(tokens(text)[..], [.., Token { text: ".", .. }, _])
}

fn measure(rest: &str, first: char) -> (Kind, usize) {
    let word = |from: usize| {
        let is_inner = |it: char| it.is_ascii_alphanumeric() || "_'".contains(it);
        rest.len() - rest[from..].trim_start_matches(is_inner).len()
    };
    if let Some(symbol) = SYMBOLS.iter().find(|symbol| rest.starts_with(**symbol)) {
        return (Kind::Symbol, symbol.len());
    }
    match first {
        '%' => (Kind::Symbol, rest.find(['\n', '\r']).unwrap_or(rest.len())),
        '"' => string_length(rest).map_or((Kind::Symbol, 1), |length| (Kind::String, length)),
        '#' => (Kind::Symbol, word(1)),
        '0'..='9' => (Kind::Number, word(0)),
        'a'..='z' | 'A'..='Z' | '_' | '\'' => {
            match rest[..word(0)].trim_start_matches(['_', '\'']).chars().next() {
                Some('a'..='z') => (Kind::Name, word(0)),
                Some('A'..='Z') => (Kind::Variable, word(0)),
                _ => (Kind::Symbol, word(0)),
            }
        }
        _ => (Kind::Symbol, first.len_utf8()),
    }
}

/// `None` if the line ends first.
fn string_length(rest: &str) -> Option<usize> {
    let mut inside = rest.char_indices().skip(1);
    loop {
        match inside.next()? {
            (index, '"') => return Some(index + 1),
            (_, '\\') => _ = inside.next(),
            (_, '\n' | '\r') => return None,
            _ => {}
        }
    }
}
