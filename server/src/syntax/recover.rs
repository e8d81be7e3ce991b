//! Reads a piece of text as statements, whether or not it is valid.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::ast::{ErrorKind, Head, Statement, StatementKind, SyntaxError, Term};
use super::lexer::{self, Token, TokenKind};
use super::{boundary, explain, limits, lower, parse, pools, sketch};

/// The statements of a piece with their offsets in it: one, unless the piece is faulty.
pub fn read_piece(text: &str, found: &mut impl FnMut(u32, Statement)) {
    if let Some(outcome) = read_whole(text) {
        return found(0, statement(text, outcome));
    }
    let tokens: Vec<Token> = lexer::significant(text).collect();
    let mut rest = &tokens[..];
    for _ in 0..limits::UNENDED_STATEMENTS {
        let Some(first) = rest.first() else { return };
        let (taken, later) = rest.split_at(boundary::statement_length(text, rest));
        let span = taken.iter().fold(first.span, |span, token| span.to(token.span));
        found(span.start, read_faulty(&text[span.range()]));
        rest = later;
    }
    if let Some(first) = rest.first() {
        found(first.span.start, unread(&text[first.span.range().start..]));
    }
}

/// Guessing where statements end is slow, and a text that needs so much of it is hardly a program.
fn unread(text: &str) -> Statement {
    let message = format!(
        "more than {} statements in a row lack their period, so the text up to the next one is not read",
        limits::UNENDED_STATEMENTS
    );
    let span = lexer::significant(text).next().map(|token| token.span).unwrap_or_default();
    let error = SyntaxError { kind: ErrorKind::Limit, span, message };
    with_error(text, StatementKind::Broken(Box::new(sketch::sketch_lines(text))), Some(error))
}

/// The term that `text` spells, if it can be the value of a constant.
pub fn parse_term(text: &str) -> Option<Term> {
    match read_whole(&format!("#const c = {text}."))? {
        Ok(StatementKind::Const(constant)) => Some(constant.value),
        _ => None,
    }
}

type Outcome = Result<StatementKind, SyntaxError>;

/// `None` if the text is not one statement of the grammar.
fn read_whole(text: &str) -> Option<Outcome> {
    let (mut tokens, mut depth) = (0, 0_usize);
    for token in lexer::significant(text) {
        tokens += 1;
        match token.kind {
            TokenKind::Invalid(_) => return None,
            TokenKind::Open if depth == limits::NESTING => {
                return Some(Err(explain::too_deep(token.span)));
            }
            TokenKind::Open => depth += 1,
            TokenKind::Close => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    let tree = parse::statement_tree(text)?;
    Some(lower::statement(&tree, text).and_then(|kind| match kind {
        StatementKind::Rule(_) | StatementKind::Objective(..) if tokens > limits::RULE_TOKENS => {
            Err(explain::too_long(text, limits::RULE_TOKENS, "tokens"))
        }
        StatementKind::Rule(rule) if matches!(&rule.head, Head::Disjunction(all) if all.len() > limits::DISJUNCTS) => {
            Err(explain::too_long(text, limits::DISJUNCTS, "disjuncts"))
        }
        kind if kind.rules().iter().any(|rule| pools::forced_variants(rule) > limits::POOL_EXPANSION) => {
            Err(explain::too_long(text, limits::POOL_EXPANSION, "variants of its pools"))
        }
        kind => Ok(kind),
    }))
}

fn statement(text: &str, outcome: Outcome) -> Statement {
    match outcome {
        Ok(kind) => with_error(text, kind, None),
        Err(error) => {
            with_error(text, StatementKind::Broken(Box::new(sketch::sketch(text))), Some(error))
        }
    }
}

fn with_error(text: &str, kind: StatementKind, error: Option<SyntaxError>) -> Statement {
    let (error, fingerprint) = (error.map(Box::new), FxBuildHasher.hash_one(text));
    Statement { kind, error, len: text.len() as u32, fingerprint }
}

fn read_faulty(text: &str) -> Statement {
    if let Some(outcome) = read_whole(text) {
        return statement(text, outcome);
    }
    let last = lexer::significant(text).last();
    // `p :- .` is valid, but whoever stops at `p :-` has more than a period to add.
    if let Some(last) = last.filter(|last| !matches!(last.kind, TokenKind::Neck | TokenKind::Colon))
        && let Some(Ok(kind)) = read_whole(&format!("{text}."))
    {
        let error = SyntaxError {
            kind: ErrorKind::MissingPeriod,
            span: last.span,
            message: "a period is missing at the end of this statement".into(),
        };
        return with_error(text, kind, Some(error));
    }
    statement(text, Err(explain::explain(text)))
}
