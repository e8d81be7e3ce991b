//! Formatting of a document or a range.

use tower_lsp::lsp_types::{Range, TextEdit};

use crate::ide::formatting::edits;
use crate::lsp::request::Context;

/// `None` for a text that is refused, since editors format on every save.
pub fn format(context: &Context, range: Option<Range>) -> Option<Vec<TextEdit>> {
    let all = edits(&context.snapshot, context.file, range.map(|it| context.span(it))).ok()?;
    Some(all.into_iter().map(|it| TextEdit::new(context.range_of(it.location), it.text)).collect())
}
