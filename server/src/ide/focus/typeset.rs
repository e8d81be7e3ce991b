//! Writes a formula as lines of LaTeX for KaTeX, broken where its Unicode form is.

use crate::logic::{Mark, Piece, Sentence};
use crate::syntax::ast::Predicate;

pub struct Typeset {
    pub text: String,
    pub lines: Vec<Line>,
}

#[derive(Default, serde::Serialize)]
pub struct Line {
    pub indent: usize,
    pub latex: String,
}

const SYMBOLS: [(char, &str); 31] = [
    ('∀', r"\forall "),
    ('∃', r"\exists "),
    ('¬', r"\neg "),
    ('∧', r"\land "),
    ('∨', r"\lor "),
    ('→', r"\rightarrow "),
    ('↔', r"\leftrightarrow "),
    ('⊤', r"\top "),
    ('⊥', r"\bot "),
    ('≠', r"\neq "),
    ('≤', r"\leq "),
    ('≥', r"\geq "),
    ('∈', r"\in "),
    ('∉', r"\notin "),
    ('⊆', r"\subseteq "),
    ('×', r"\times "),
    ('ℤ', r"\mathbb{Z}"),
    ('…', r"\ldots "),
    ('{', r"\{"),
    ('}', r"\}"),
    ('*', r"\cdot "),
    ('\\', r"\mathbin{\backslash}"),
    ('^', r"\oplus "),
    ('?', r"\mathbin{?}"),
    ('&', r"\mathbin{\&}"),
    ('~', r"{\sim}"),
    ('!', "{!}"),
    ('.', "{.}"),
    ('@', r"\text{@}"),
    ('$', r"\$"),
    ('%', r"\%"),
];

/// `number` gives the number that a click on a predicate reports.
pub fn typeset(
    sentence: &Sentence,
    width: usize,
    number: &mut impl FnMut(Predicate) -> usize,
) -> Typeset {
    let pieces = sentence.pieces(width);
    let mut writer = Writer::default();
    for Piece { mark, text } in &pieces {
        match *mark {
            None => writer.mathematics(text),
            Some(Mark::Verbatim) => writer.operand(&verbatim(text)),
            Some(Mark::Predicate(predicate)) => {
                let sign = if predicate.negated { "{-}" } else { "" };
                let (number, name) = (number(predicate), name(&predicate.name));
                writer.operand(&format!(r"\htmlData{{predicate={number}}}{{{sign}{name}}}"));
            }
        }
    }
    writer.lines.push(writer.line);
    Typeset { text: pieces.into_iter().map(|piece| piece.text).collect(), lines: writer.lines }
}

#[derive(Default)]
struct Writer {
    lines: Vec<Line>,
    line: Line,
    follows_operand: bool,
    follows_space: bool,
}

impl Writer {
    fn mathematics(&mut self, mut text: &str) {
        while let Some(first) = text.chars().next() {
            let (word, rest) = split_word(text);
            text = if word.is_empty() { &text[first.len_utf8()..] } else { rest };
            match first {
                _ if !word.is_empty() => self.operand(&name(word)),
                '\n' => {
                    self.lines.push(std::mem::take(&mut self.line));
                    self.follows_operand = false;
                }
                ' ' if self.line.latex.is_empty() => self.line.indent += 1,
                ' ' => self.follows_space = true,
                '*' if text.starts_with('*') => text = self.power(&text[1..]),
                // The colon of `T:ℤ` is no relation.
                ':' if text.starts_with('ℤ') => self.push("{:}", false),
                _ => self.symbol(first),
            }
        }
    }

    /// Raises an exponent of one word, and returns the text that is left.
    fn power<'a>(&mut self, text: &'a str) -> &'a str {
        match split_word(text) {
            (word, rest) if !word.is_empty() && !rest.starts_with('(') => {
                self.push(&format!("^{{{}}}", name(word)), true);
                rest
            }
            _ => {
                self.push(r"\mathbin{**}", false);
                text
            }
        }
    }

    fn symbol(&mut self, symbol: char) {
        let known = SYMBOLS.iter().find(|(other, _)| *other == symbol);
        let latex = known.map_or_else(|| symbol.to_string(), |(_, latex)| (*latex).to_owned());
        if "∀∃¬(".contains(symbol) {
            self.gap();
        } else if self.line.latex.is_empty() && "∧∨→↔".contains(symbol) {
            // A connective keeps its spacing only after an operand.
            self.line.latex.push_str("{}");
        }
        self.push(&latex, ")}ℤ".contains(symbol));
    }

    fn operand(&mut self, latex: &str) {
        self.gap();
        self.push(latex, true);
    }

    /// LaTeX ignores the space between a quantifier's variables and its body.
    fn gap(&mut self) {
        if self.follows_operand && self.follows_space {
            self.line.latex.push_str(r"\;");
        }
    }

    fn push(&mut self, latex: &str, is_operand: bool) {
        self.line.latex.push_str(latex);
        (self.follows_operand, self.follows_space) = (is_operand, false);
    }
}

fn split_word(text: &str) -> (&str, &str) {
    let is_inside = |it: char| it.is_ascii_alphanumeric() || "_'#".contains(it);
    let end = text.find(|it| !is_inside(it)).unwrap_or(text.len());
    text.split_at(if text.starts_with("#sum+{") { end + 1 } else { end })
}

/// A number, a keyword, or the name of a variable, a constant or a predicate.
fn name(word: &str) -> String {
    let stem = word.trim_end_matches(|it: char| it.is_ascii_digit());
    let escaped =
        word.replace('_', r"\_").replace('\'', "{}'").replace('#', r"\#").replace('+', "{+}");
    match stem.as_bytes() {
        [] | [b'_'] => escaped,
        [b'#', ..] => format!(r"\mathrm{{{escaped}}}"),
        [_] if stem == word => escaped,
        [b'A'..=b'Z'] => format!("{stem}_{{{}}}", &word[1..]),
        _ => format!(r"\mathit{{{escaped}}}"),
    }
}

/// Our own words, such as "minimize", are set as text, and the user's as code.
fn verbatim(text: &str) -> String {
    let character = |it: char| match it {
        ' ' => r"\ ".to_owned(),
        '…' => r"\ldots{}".to_owned(),
        _ if it.is_ascii_alphanumeric() || "\"(),.:;<=>+/".contains(it) => it.to_string(),
        _ => format!("\\char\"{:X}{{}}", u32::from(it)),
    };
    let font = if text.contains(['"', '&', '{', '}']) { "texttt" } else { "text" };
    format!(r"\{font}{{{}}}", text.chars().map(character).collect::<String>())
}
