//! `X % 2`, where the `%` opens a comment that takes the rest of the line.

use crate::syntax::lexer::{Lexer, TokenKind};
use crate::syntax::{Span, parse, pieces};

/// The `%` in a faulty statement that was meant as a remainder: with `\` in its place, the
/// statement parses. `text` runs from its start to the end of its last line.
pub fn percent_for_remainder(text: &str) -> Option<Span> {
    let mut mended = text.to_owned();
    let first = next_percent(&mended)?;
    // Each try reveals more of the line, which may have another.
    for _ in 0..4 {
        mended.replace_range(next_percent(&mended)?.range(), "\\");
        let piece = pieces::pieces(&mended).next()?;
        if piece.end > first.end && parse::statement_tree(&mended[piece.range()]).is_some() {
            return Some(first);
        }
    }
    None
}

/// The first `%` that stands between two operands on one line.
fn next_percent(text: &str) -> Option<Span> {
    use TokenKind::*;
    let pairs = Lexer::new(text).zip(Lexer::new(text).skip(1));
    let mut candidates = pairs.filter(|(before, comment)| {
        let gap = &text[before.span.range().end..comment.span.range().start];
        let is_operand = matches!(before.kind, Variable | Number | Identifier | Close);
        let rest = comment.text(text).strip_prefix('%').filter(|_| comment.kind == Comment);
        // Prose goes on with a word after its first.
        let kinds: Vec<_> =
            Lexer::new(rest.unwrap_or_default()).map(|it| it.kind).take(2).collect();
        let goes_on = matches!(
            kinds[..],
            [Variable | Number | Identifier, Operator | Close | Comma | Period | Neck] | [Open, _]
        );
        is_operand && goes_on && !gap.contains('\n')
    });
    candidates.next().map(|(_, comment)| Span { end: comment.span.start + 1, ..comment.span })
}
