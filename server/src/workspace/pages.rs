//! Tells logic programs from Active Server Pages, which are named `.asp` too.

use std::path::Path;

use crate::syntax::SourceFile;
use crate::syntax::lexer;

/// Only so much of a text is looked at.
const START_BYTES: usize = 16 << 10;

/// Whether there is reason to take a text for a logic program, even a half-typed one.
pub fn is_program(text: &str) -> bool {
    let text = start_of(text);
    let has_sign = text.contains(":-") || text.trim_start().starts_with('%');
    !is_markup(text) && (has_sign || is_mostly_statements(text))
}

/// Whether a file is named `.asp`, and there is reason to take it for a server page.
pub fn is_page(path: &Path, source: &SourceFile) -> bool {
    path.extension().is_some_and(|it| it.eq_ignore_ascii_case("asp"))
        && is_markup(start_of(&source.text().chars().take(START_BYTES).collect::<String>()))
}

fn start_of(text: &str) -> &str {
    text[..text.floor_char_boundary(START_BYTES)].trim_start_matches('\u{FEFF}')
}

/// No statement starts with `<`. Tags further on count only outside comments and strings.
fn is_markup(text: &str) -> bool {
    let is_angle = |token: &lexer::Token| token.text(text) == "<";
    let opens_tag =
        |token: lexer::Token| text[token.span.range().end..].starts_with(['%', '/', '!']);
    text.trim_start().starts_with('<')
        || lexer::significant(text).filter(is_angle).any(opens_tag) && !is_mostly_statements(text)
}

fn is_mostly_statements(text: &str) -> bool {
    let source = SourceFile::new(text);
    let weights = source.statements().iter().map(|placed| match placed.statement.error {
        None => i64::from(placed.statement.len),
        Some(_) => -i64::from(placed.statement.len),
    });
    weights.sum::<i64>() > 0
}
