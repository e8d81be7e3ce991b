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
    while let Some(first) = rest.first() {
        let (taken, later) = rest.split_at(boundary::statement_length(text, rest));
        let span = taken.iter().fold(first.span, |span, token| span.to(token.span));
        found(span.start, read_faulty(&text[span.range()]));
        rest = later;
    }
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
    let (kind, error) = match outcome {
        Ok(kind) => (kind, None),
        Err(error) => {
            (StatementKind::Broken(Box::new(sketch::sketch(text))), Some(Box::new(error)))
        }
    };
    Statement { kind, error, len: text.len() as u32, fingerprint: FxBuildHasher.hash_one(text) }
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
        return Statement { error: Some(Box::new(error)), ..statement(text, Ok(kind)) };
    }
    statement(text, Err(explain::explain(text)))
}
