//! The edits that format a file, or some of its lines.

use itertools::Itertools;

use super::Edit;
use crate::format::{Refusal, replacements};
use crate::program::{FileId, Location};
use crate::syntax::{SourceFile, Span};
use crate::workspace::Snapshot;

/// A range stands for the whole statements on its lines. The edits of one line are joined.
pub fn edits(snapshot: &Snapshot, file: FileId, range: Option<Span>) -> Result<Vec<Edit>, Refusal> {
    let source = snapshot.program.source(file);
    let mut all = replacements(source, snapshot.setting.config.valid()?.style)?;
    if let Some(range) = range.map(|range| widened(source, range)) {
        all =
            all.into_iter().filter_map(|(span, text)| clipped(source, range, span, text)).collect();
    }
    let joined = all.into_iter().coalesce(|(first, text), (next, more)| {
        let between = source.slice(Span { start: first.end, end: next.start });
        match between.contains('\n') || text.contains('\n') {
            true => Err(((first, text), (next, more))),
            false => Ok((first.to(next), text + &between + &more)),
        }
    });
    Ok(joined.map(|(span, text)| Edit { location: Location { file, span }, text }).collect())
}

/// From the start of a line to the end of one, without its line break.
fn widened(source: &SourceFile, range: Span) -> Span {
    let lines = |span: Span| {
        let text = source.text();
        // A selection of whole lines ends at the start of the next.
        let last = source.line_of(span.end.saturating_sub(1).max(span.start));
        let length = text.line(last).to_string().trim_end_matches(['\r', '\n']).len();
        Span::new(text.line_to_byte(source.line_of(span.start)), text.line_to_byte(last) + length)
    };
    let range = lines(range);
    let touched = source
        .statements()
        .iter()
        .map(|it| it.span())
        .filter(|it| it.start < range.end && range.start < it.end);
    lines(
        touched.fold(range, |all, it| Span {
            start: all.start.min(it.start),
            end: all.end.max(it.end),
        }),
    )
}

/// Of white space that reaches into the range, only the indentation or the end of a line is inside.
fn clipped(source: &SourceFile, range: Span, span: Span, text: String) -> Option<(Span, String)> {
    let (span, text) = match (range.touches(span.start), range.touches(span.end)) {
        (true, true) => (span, text.as_str()),
        (true, false) => (Span { end: range.end, ..span }, text.split(['\r', '\n']).next()?),
        (false, true) => (Span { start: range.start, ..span }, text.rsplit('\n').next()?),
        (false, false) => return None,
    };
    (source.slice(span) != text).then(|| (span, text.to_owned()))
}
