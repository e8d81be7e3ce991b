//! A formula in English for a panel, which breaks the lines itself.

use serde::Serialize;

use crate::logic::{Sentence, Wording, english};
use crate::syntax::ast::Predicate;

#[derive(Serialize)]
pub struct Prose {
    text: String,
    lines: Vec<Line>,
}

#[derive(Serialize)]
struct Line {
    depth: usize,
    item: bool,
    runs: Vec<Run>,
}

#[derive(Serialize)]
struct Run {
    text: String,
    code: bool,
    predicate: Option<usize>,
}

/// `number` gives the number that a click on a predicate reports.
pub fn prose(
    sentence: &Sentence,
    wording: &Wording,
    number: &mut impl FnMut(Predicate) -> usize,
) -> Prose {
    let lines = sentence.english(wording);
    let text = english::text(&lines, usize::MAX);
    let mut run = |english::Run { role, text, predicate }| Run {
        text,
        code: role == english::Role::Code,
        predicate: predicate.map(&mut *number),
    };
    let line = |english::Line { depth, is_item, runs }| Line {
        depth,
        item: is_item,
        runs: runs.into_iter().map(&mut run).collect(),
    };
    Prose { text, lines: lines.into_iter().map(line).collect() }
}
