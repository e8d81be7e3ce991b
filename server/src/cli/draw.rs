//! `gringo-ls solve --draw`

use crate::ide::pictures::{Painter, text};
use crate::views::View;

/// Unless `COLUMNS` says otherwise.
const WIDTH: usize = 100;

/// The lines below an answer set's title.
pub fn lines(painter: &Painter, answer: usize) -> String {
    let Some(picture) = painter.answer(answer, None) else { return String::new() };
    let width = std::env::var("COLUMNS").ok().and_then(|it| it.parse().ok()).unwrap_or(WIDTH);
    // They are the same for each answer set.
    let notes = picture.notes.iter().filter(|_| answer == 0).map(|note| format!("  {note}"));
    let lines = text::draw(&picture.views, width);
    notes.chain(lines.iter().map(text::plain)).map(|line| line + "\n").collect()
}

pub fn views(painter: &Painter, answer: usize) -> Vec<View> {
    painter.answer(answer, None).map(|picture| picture.views).unwrap_or_default()
}
