//! Compares two texts token by token.

use itertools::{EitherOrBoth, Itertools};

use super::words::span_of;
use crate::syntax::Span;
use crate::syntax::lexer::{Lexer, TokenKind};

/// New white space in place of old.
pub type Replacement = (Span, String);

/// What turns one text into the other. If more than white space differs, the error is the offset of
/// the first such place in the old text.
pub fn between(old: &str, new: &str) -> Result<Vec<Replacement>, usize> {
    let mut found = Vec::new();
    let (mut old_end, mut new_end) = (0, 0);
    for pair in tokens(old).zip_longest(tokens(new)) {
        let EitherOrBoth::Both((old_kind, was), (new_kind, is)) = pair else { return Err(old_end) };
        if old_kind != new_kind || old[was.range()] != new[is.range()] {
            return Err(was.range().start);
        }
        let (gap, space) = (old_end..was.range().start, &new[new_end..is.range().start]);
        if old[gap.clone()] != *space {
            found.push((Span::new(gap.start, gap.end), space.to_owned()));
        }
        (old_end, new_end) = (was.range().end, is.range().end);
    }
    Ok(found)
}

/// With an empty one at the end. The kind is `None` for that and for a byte-order mark.
fn tokens(text: &str) -> impl Iterator<Item = (Option<TokenKind>, Span)> {
    let body = text.strip_prefix('\u{FEFF}').unwrap_or(text);
    let origin = text.len() - body.len();
    let inner =
        Lexer::new(body).map(move |it| (Some(it.kind), span_of(it, body).shifted(origin as u32)));
    let [first, last] = [Span::new(0, origin), Span::new(text.len(), text.len())];
    [(None, first)].into_iter().chain(inner).chain([(None, last)])
}
