//! Guesses from the layout where a statement without its period ends.

use super::lexer::{DIRECTIVES, Fault, Token, TokenKind};
use super::parse;

/// How many of the tokens of a faulty piece belong to its first statement.
pub fn statement_length(text: &str, tokens: &[Token]) -> usize {
    let piece = Piece { text, tokens };
    if piece.next_opening(0) == tokens.len() {
        return tokens.len();
    }
    let stuck = piece.stuck(0);
    // The parser may have read the start of the next statement as the rest of this one.
    let swallowed = (1..=stuck).rev().find(|&index| piece.could_open(index));
    let swallowed = swallowed.filter(|&index| {
        piece.stands_alone(index) && (index == stuck || piece.stuck(index) > stuck)
    });
    let mut later = stuck + 1..tokens.len();
    let later = || later.find(|&index| piece.could_open(index) && piece.stands_alone(index));
    swallowed.or_else(later).unwrap_or(tokens.len())
}

struct Piece<'a> {
    text: &'a str,
    tokens: &'a [Token],
}

impl Piece<'_> {
    /// The index of the first token that does not fit when parsing starts at `from`.
    fn stuck(&self, from: usize) -> usize {
        let start = self.tokens[from].span.start;
        let viable = start + parse::viable_prefix(&self.text[start as usize..]) as u32;
        self.tokens.partition_point(|token| token.span.end <= viable)
    }

    fn gap_before(&self, index: usize) -> &str {
        &self.text[self.tokens[index - 1].span.end as usize..self.tokens[index].span.start as usize]
    }

    fn next_opening(&self, index: usize) -> usize {
        (index + 1..self.tokens.len())
            .find(|&next| self.could_open(next))
            .unwrap_or(self.tokens.len())
    }

    /// Whether a token opens a directive, a line that is not indented, or a line with a `:-`.
    fn could_open(&self, index: usize) -> bool {
        let Some(&token) = self.tokens.get(index) else { return false };
        let word = token.text(self.text);
        let can_be_first = match token.kind {
            TokenKind::Keyword if DIRECTIVES.contains(&word) => return true,
            TokenKind::Invalid(Fault::OpenComment) => return true,
            TokenKind::Identifier | TokenKind::Number | TokenKind::Neck | TokenKind::Keyword => {
                true
            }
            TokenKind::Invalid(Fault::UnknownKeyword) => true,
            _ => matches!(word, "{" | "-" | "&"),
        };
        let starts_line = |index| self.gap_before(index).contains('\n');
        let mut line =
            (index..self.tokens.len()).take_while(|&next| next == index || !starts_line(next));
        can_be_first
            && starts_line(index)
            && (self.gap_before(index).ends_with('\n')
                || line.any(|next| self.is(next, TokenKind::Neck)))
    }

    /// Tells a statement from the rest of a body, such as `p(X).` or a line that ends in a comma.
    fn stands_alone(&self, index: usize) -> bool {
        let end = self.next_opening(index);
        let has = |kind| (index..end).any(|next| self.is(next, kind));
        let is_marked = self.tokens[index].text(self.text).starts_with(['#', '%', '{']);
        let goes_on = self.is(end - 1, TokenKind::Comma) || self.is(end - 1, TokenKind::Semicolon);
        let is_unsafe = has(TokenKind::Variable) && !has(TokenKind::Colon);
        is_marked
            || has(TokenKind::Neck)
            || self.is(end, TokenKind::Neck)
            || !(goes_on || is_unsafe)
    }

    fn is(&self, index: usize, kind: TokenKind) -> bool {
        self.tokens.get(index).is_some_and(|token| token.kind == kind)
    }
}
