//! Lays out the text of a program. docs/formatting.md describes the style.
//!
//! Only white space between tokens ever changes. `words` spaces the tokens of a statement. It keeps
//! its author's `lines` and the `tables` that their `cells` form, or else `layout` breaks its `lists`
//! into new lines. `page` puts statements and comments together, and `changes` proves that the result
//! has the same tokens, and so the same statements and comments.

mod cells;
mod changes;
mod columns;
mod layout;
mod lines;
mod lists;
mod page;
mod tables;
#[cfg(test)]
mod tests;
mod words;

pub use changes::Replacement;

use crate::syntax::SourceFile;
use crate::syntax::limits::FILE_BYTES;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Style {
    pub width: usize,
    /// `p(X, Y)` in place of `p(X,Y)`.
    pub spaces_commas: bool,
}

impl Default for Style {
    fn default() -> Self {
        Self { width: 100, spaces_commas: false }
    }
}

/// Why a text is left as it is.
pub type Refusal = String;

/// The text in a style. Formatting it again changes nothing.
pub fn format(source: &SourceFile, style: Style) -> Result<String, Refusal> {
    formatted(source, style).map(|(text, _)| text)
}

/// The white space to replace for that, in order.
pub fn replacements(source: &SourceFile, style: Style) -> Result<Vec<Replacement>, Refusal> {
    formatted(source, style).map(|(_, replacements)| replacements)
}

fn formatted(source: &SourceFile, style: Style) -> Result<(String, Vec<Replacement>), Refusal> {
    if source.is_oversized() {
        return Err(format!("it is larger than the limit of {} MB", FILE_BYTES >> 20));
    }
    if source.line_ending() == "\r" {
        return Err("its lines end in a carriage return alone, which clingo does not take for the end of a comment".into());
    }
    let old = source.text().to_string();
    let new = page::lay_out(source, &old, style);
    let replacements = changes::between(&old, &new).map_err(|offset| {
        format!("the layout would change the meaning of line {}", source.line_of(offset as u32) + 1)
    })?;
    Ok((new, replacements))
}

/// Panics unless formatting keeps every statement and error, and changes nothing the second time.
#[cfg(any(test, fuzzing))]
pub fn check_invariants(text: &str, style: Style) {
    use crate::syntax::lexer;

    let statements = |source: &SourceFile| -> Vec<_> {
        let describe = |placed: &crate::syntax::Placed| {
            let text = source.slice(placed.span());
            let tokens: Vec<_> =
                lexer::significant(&text).map(|it| it.text(&text).to_owned()).collect();
            let statement = &placed.statement;
            (tokens, std::mem::discriminant(&statement.kind), statement.error.is_some())
        };
        source.statements().iter().map(describe).collect()
    };
    let old = SourceFile::new(text);
    if old.line_ending() == "\r" {
        return;
    }
    let once = format(&old, style).unwrap_or_else(|why| panic!("{why}: {text:?}"));
    let new = SourceFile::new(&once);
    assert_eq!(statements(&old), statements(&new), "{text:?}");
    // Joining the first lines can bring a stray carriage return to the front.
    if new.line_ending() != "\r" {
        assert_eq!(format(&new, style), Ok(once), "{text:?} in {style:?}");
    }
}
