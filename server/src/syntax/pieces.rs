//! Cuts text at its periods.
//!
//! A piece is one statement, or several with a period missing between them. Where a piece ends
//! depends on nothing before its start, and on nothing after the token that follows it.

use super::Span;
use super::lexer::{self, TokenKind};

/// Statements that may go on after their period, with terms in square brackets.
pub const WITH_BRACKETS: [&str; 4] = [":~", "#const", "#external", "#heuristic"];

/// The spans of the pieces, each from its first token to its last.
pub fn pieces(text: &str) -> impl Iterator<Item = Span> {
    let next = |from: u32| Some(first_piece(&text[from as usize..])?.shifted(from));
    std::iter::successors(next(0), move |piece| next(piece.end))
}

fn first_piece(text: &str) -> Option<Span> {
    let mut tokens = lexer::significant(text).peekable();
    let mut span = tokens.peek()?.span;
    let (mut takes_brackets, mut in_brackets) = (false, false);
    while let Some(token) = tokens.next() {
        span = span.to(token.span);
        let word = token.text(text);
        if matches!(token.kind, TokenKind::Neck | TokenKind::Keyword) {
            takes_brackets |= WITH_BRACKETS.contains(&word);
        } else if in_brackets && word == "]" {
            break;
        } else if lexer::ends_statement(token.kind, word) {
            in_brackets =
                takes_brackets && tokens.peek().is_some_and(|next| next.text(text) == "[");
            if !in_brackets {
                break;
            }
        }
    }
    Some(span)
}
