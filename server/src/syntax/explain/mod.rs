//! Says in plain words why a statement does not parse.

mod clingo_6;
mod dialects;
mod habits;
mod lexical;
mod remainder;

use super::ast::{ErrorKind, SyntaxError};
use super::lexer::{self, Token, TokenKind};
use super::{Span, limits, parse, pieces};
pub use remainder::percent_for_remainder;

/// A faulty statement, and the place where the parser got stuck.
struct Stuck<'a> {
    text: &'a str,
    tokens: &'a [Token],
    /// The index of the first token that does not fit: the number of tokens if more are needed.
    index: usize,
}

type Finding = (Span, String);

pub fn explain(text: &str) -> SyntaxError {
    let tokens: Vec<Token> = lexer::significant(text).collect();
    let viable = parse::viable_prefix(text) as u32;
    let misfit =
        |token: &Token| token.span.end > viable || matches!(token.kind, TokenKind::Invalid(_));
    let index = tokens.iter().position(misfit).unwrap_or(tokens.len());
    let stuck = Stuck { text, tokens: &tokens, index };
    if let Some(error) = stuck.period_before_brackets() {
        return error;
    }
    let (span, message) = clingo_6::recognize(&stuck)
        .or_else(|| dialects::recognize(&stuck))
        .or_else(|| lexical::explain(&stuck))
        .or_else(|| habits::explain(&stuck))
        .or_else(|| stuck.brackets())
        .unwrap_or_else(|| stuck.misplaced());
    SyntaxError { kind: ErrorKind::Malformed, span, message }
}

pub fn too_deep(span: Span) -> SyntaxError {
    let message = format!(
        "terms nest deeper than {} levels here, so this statement is not analysed",
        limits::NESTING
    );
    SyntaxError { kind: ErrorKind::Limit, span, message }
}

pub fn too_long(text: &str, limit: usize, unit: &str) -> SyntaxError {
    let span = lexer::significant(text).next().map(|token| token.span).unwrap_or_default();
    let message = format!("this statement has more than {limit} {unit}, so it is not analysed");
    SyntaxError { kind: ErrorKind::Limit, span, message }
}

impl<'a> Stuck<'a> {
    fn token(&self) -> Option<Token> {
        self.tokens.get(self.index).copied()
    }

    fn previous(&self) -> Option<Token> {
        self.tokens[..self.index].last().copied()
    }

    fn word(&self, token: Option<Token>) -> &'a str {
        token.map_or("", |token| token.text(self.text))
    }

    /// The innermost bracket that is open where the parser got stuck.
    fn open_bracket(&self) -> Option<Token> {
        let mut open = Vec::new();
        for &token in &self.tokens[..self.index] {
            match token.kind {
                TokenKind::Open => open.push(token),
                TokenKind::Close => drop(open.pop()),
                _ => {}
            }
        }
        open.pop()
    }

    /// `:~ p(X) [X@1]`, and the directives that end likewise.
    fn period_before_brackets(&self) -> Option<SyntaxError> {
        let (last, first) = (self.previous()?, self.word(self.tokens.first().copied()));
        if self.word(self.token()) != "[" || !pieces::WITH_BRACKETS.contains(&first) {
            return None;
        }
        let (before, after) = self.text.split_at(last.span.range().end);
        let mends = |after: &str| parse::statement_tree(&format!("{before}.{after}")).is_some();
        let (kind, message) = if mends(after) {
            (ErrorKind::MissingPeriod, "a period is missing before the square brackets")
        } else if mends(after.strip_suffix('.')?) {
            (ErrorKind::Malformed, "the period stands before the square brackets, not after them")
        } else {
            return None;
        };
        Some(SyntaxError { kind, span: last.span, message: message.into() })
    }

    fn brackets(&self) -> Option<Finding> {
        let found = self.word(self.token());
        let Some(open) = self.open_bracket() else {
            let close = self.token().filter(|token| token.kind == TokenKind::Close)?;
            return Some((close.span, format!("this `{found}` closes nothing")));
        };
        let opening = open.text(self.text);
        let closing = match opening {
            "(" => ")",
            "[" => "]",
            _ => "}",
        };
        match self.token() {
            Some(token) if token.kind == TokenKind::Close && found != closing => Some((
                token.span,
                format!("expected `{closing}` to close `{opening}`, found `{found}`"),
            )),
            Some(token) if !matches!(token.kind, TokenKind::Period | TokenKind::Neck) => None,
            _ => {
                Some((open.span, format!("this `{opening}` is not closed: `{closing}` is missing")))
            }
        }
    }

    fn misplaced(&self) -> Finding {
        use TokenKind::*;
        let (before, found) = (self.word(self.previous()), self.word(self.token()));
        let span = self.token().or(self.previous()).map(|token| token.span).unwrap_or_default();
        let (before_quoted, found_quoted) = (quoted(before), quoted(found));
        let wanted = self.wanted();
        let message = match (
            self.previous().map(|token| token.kind),
            self.token().map(|token| token.kind),
        ) {
            (Some(Period), _) => {
                "terms in square brackets must follow this period, as in `[1@0]`".into()
            }
            (Some(Neck), None) => {
                format!("this rule is unfinished: a body and a period must follow {before_quoted}")
            }
            (_, None) => {
                format!("this statement is unfinished: expected {wanted} after {before_quoted}")
            }
            (None, Some(Period)) => "this period ends no statement".into(),
            (None, _) => format!("a statement cannot start with {found_quoted}"),
            (_, Some(Neck)) if self.tokens[..self.index].iter().any(|token| token.kind == Neck) => {
                format!("a rule has only one {found_quoted}: is a period missing before this rule?")
            }
            (Some(Variable), Some(Open)) if found == "(" => {
                format!(
                    "{before_quoted} is a variable: the name of a predicate or function starts with a lower-case letter"
                )
            }
            (Some(Variable | Number | String), Some(Period | Neck | Comma))
                if self.open_bracket().is_none() =>
            {
                format!("{before_quoted} ends a term, but an atom or a comparison must stand here")
            }
            (Some(Number), Some(Number)) if before == "0" => "a number cannot start with 0".into(),
            (
                Some(Identifier | Variable | Anonymous | Number | String | Close),
                Some(Identifier | Variable | Number | String | Not),
            ) => {
                let missing =
                    if self.open_bracket().is_some() { "a comma" } else { "a comma or a period" };
                format!("{missing} is missing between {before_quoted} and {found_quoted}")
            }
            (Some(Comma | Semicolon | Operator | Not | Keyword | Neck | Open), _) => {
                format!("expected {wanted} after {before_quoted}, found {found_quoted}")
            }
            _ => format!("{found_quoted} cannot follow {before_quoted}"),
        };
        (span, message)
    }

    /// What usually follows the last token that fits.
    fn wanted(&self) -> &'static str {
        let in_term = self.word(self.open_bracket()) == "(";
        match self.word(self.previous()) {
            "#count" | "#sum" | "#sum+" | "#min" | "#max" => "`{`",
            "#minimize" | "#minimise" | "#maximize" | "#maximise" => "`{`",
            "#include" => "a file name in double quotes",
            "#const" | "#program" | "#theory" => "a lower-case name",
            "#defined" => "a predicate such as `p/1`",
            "#external" | "#heuristic" | "#project" => "an atom",
            "#script" | "#edge" => "`(`",
            "," | ";" | ":" | ":-" | ":~" | "not" | "{" if !in_term => "a literal",
            _ if self.previous().is_some_and(|token| token.kind == TokenKind::Close) => "a period",
            _ => "a term",
        }
    }
}

/// A piece of the program for use in a message, cut short after so many characters.
pub fn quoted_up_to(text: &str, characters: usize) -> String {
    match text.char_indices().nth(characters) {
        Some((end, _)) => format!("`{}…`", &text[..end]),
        None => format!("`{text}`"),
    }
}

fn quoted(token: &str) -> String {
    const LONGEST: usize = 30;
    quoted_up_to(token, LONGEST)
}
