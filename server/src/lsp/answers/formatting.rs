//! Formatting of a document or a range.

use tower_lsp::lsp_types::{Range, TextEdit};

use crate::lsp::request::Context;

pub fn format(_context: &Context, _range: Option<Range>) -> Option<Vec<TextEdit>> {
    None
}
