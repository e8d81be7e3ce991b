//! A diagnostic with its line of source.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use ropey::Rope;

use super::places::Place;
use super::report::Finding;
use crate::syntax::Span;
use crate::workspace::Severity;

/// How much of a line is kept on each side of the start of a span. An instance may be one line.
const REACH: usize = 400;

/// The first line of a span.
pub struct Excerpt {
    text: String,
    marked: Range<usize>,
    /// Whether the start of the line is left out.
    is_cut: bool,
}

impl Excerpt {
    pub fn new(text: &Rope, span: Span) -> Self {
        let [start, end] = [span.start, span.end].map(|offset| text.byte_to_char(offset as usize));
        let line = text.char_to_line(start);
        let from = text.line_to_char(line).max(start.saturating_sub(REACH));
        let to = text.line_to_char(line + 1).min(start + REACH);
        let kept = text.slice(from..to).to_string().trim_end_matches(['\n', '\r']).to_owned();
        let offset = |index: usize| text.slice(from..index.min(to)).len_bytes().min(kept.len());
        Self {
            marked: offset(start)..offset(end),
            text: kept,
            is_cut: from > text.line_to_char(line),
        }
    }
}

impl Finding {
    pub fn render(&self, colored: bool) -> String {
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            Severity::Information => Level::INFO,
            Severity::Hint | Severity::Off => Level::HELP.with_name("hint"),
        };
        let Place { file, line, column } = &self.place;
        let title = Group::with_title(level.primary_title(&self.message).id(self.code.name()));
        let snippet = Snippet::source(&self.excerpt.text)
            .line_start(*line)
            .annotation(AnnotationKind::Primary.span(self.excerpt.marked.clone()));
        // A snippet counts its column from the start of its own text.
        let group = match self.excerpt.is_cut {
            true => {
                title.element(Origin::path(file).line(*line).char_column(*column)).element(snippet)
            }
            false => title.element(snippet.path(file)),
        };
        let notes = self.related.iter().map(|related| {
            let Place { file, line, column } = &related.place;
            Level::NOTE.message(format!("{file}:{line}:{column}: {}", related.message))
        });
        let renderer = if colored { Renderer::styled() } else { Renderer::plain() };
        renderer.render(&[group.elements(notes)]) + "\n\n"
    }
}
