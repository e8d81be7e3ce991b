//! Text that knows its atoms, and the ways to lay it out.

use serde::Serialize;
use unicode_width::UnicodeWidthStr;

use crate::views::{Item, Mark};

pub const INDENT: &str = "  ";

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Style {
    Heading,
    Dim,
    Given,
    New,
    Gone,
    Sometimes,
}

#[derive(Clone, Debug, Default, Serialize)]
pub struct Chunk {
    pub text: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub style: Option<Style>,
    /// What the text stands for, the most telling first.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub atoms: Vec<String>,
    /// Whether the answer set lacks them.
    #[serde(rename = "absent", skip_serializing_if = "std::ops::Not::not")]
    pub is_absent: bool,
}

pub type Line = Vec<Chunk>;

impl Chunk {
    pub fn plain(text: impl Into<String>) -> Self {
        Self { text: text.into(), ..Self::default() }
    }

    pub fn styled(text: impl Into<String>, style: Style) -> Self {
        Self { style: Some(style), ..Self::plain(text) }
    }

    pub fn dim(text: impl Into<String>) -> Self {
        Self::styled(text, Style::Dim)
    }

    pub fn of(item: &Item, text: impl Into<String>) -> Self {
        let style = match item.mark {
            Some(Mark::New) => Some(Style::New),
            Some(Mark::Gone) => Some(Style::Gone),
            Some(Mark::Sometimes) => Some(Style::Sometimes),
            None => item.is_given.then_some(Style::Given),
        };
        let doubt = if item.mark == Some(Mark::Sometimes) { "?" } else { "" };
        let (atoms, is_absent) = (vec![item.atom.clone()], item.mark == Some(Mark::Gone));
        Self { text: text.into() + doubt, style, atoms, is_absent }
    }
}

pub fn width(line: &[Chunk]) -> usize {
    line.iter().map(|chunk| chunk.text.width()).sum()
}

pub fn spaces(count: usize) -> Chunk {
    Chunk::plain(" ".repeat(count))
}

/// The chunks with a space between them.
pub fn spaced(chunks: impl IntoIterator<Item = Chunk>) -> Line {
    chunks.into_iter().flat_map(|chunk| [spaces(1), chunk]).skip(1).collect()
}

/// Fills lines with words. The later lines start below the first word.
pub fn flow(start: Line, words: impl IntoIterator<Item = Chunk>, room: usize) -> Vec<Line> {
    let margin = width(&start);
    let (mut lines, mut line, mut used) = (Vec::new(), start, margin);
    for word in words {
        if used > margin && used + 1 + word.text.width() > room {
            lines.push(std::mem::replace(&mut line, vec![spaces(margin)]));
            used = margin;
        } else if used > margin {
            line.push(spaces(1));
            used += 1;
        }
        used += word.text.width();
        line.push(word);
    }
    lines.push(line);
    lines
}

/// Pads the cells of each column to one width, with `left` of the spare room before the text.
pub fn aligned(
    rows: Vec<Vec<Line>>,
    gap: usize,
    left: impl Fn(usize, usize) -> usize,
) -> Vec<Line> {
    let mut widths = vec![0; rows.iter().map(Vec::len).max().unwrap_or(0)];
    for (index, cell) in rows.iter().flat_map(|row| row.iter().enumerate()) {
        widths[index] = widths[index].max(width(cell));
    }
    let join = |row: Vec<Line>| {
        let (mut line, mut owed) = (Line::new(), 0);
        for (index, cell) in row.into_iter().enumerate() {
            let spare = widths[index] - width(&cell);
            owed += left(index, spare);
            if width(&cell) > 0 {
                line.extend((owed > 0).then(|| spaces(std::mem::take(&mut owed))));
                line.extend(cell);
            }
            owed += spare - left(index, spare) + gap;
        }
        line
    };
    rows.into_iter().map(join).collect()
}

/// Puts blocks of lines side by side, as many as there is room for.
pub fn side_by_side(blocks: Vec<Vec<Line>>, room: usize) -> Vec<Line> {
    const GAP: usize = 4;
    let widest = blocks.iter().flatten().map(|line| width(line)).max().unwrap_or(0);
    let mut rows: Vec<Vec<Line>> = Vec::new();
    let (across, mut top) = (((room + GAP) / (widest + GAP)).max(1), 0);
    for (index, block) in blocks.into_iter().enumerate() {
        if index % across == 0 && index > 0 {
            top = rows.len() + 1;
        }
        rows.resize(rows.len().max(top + block.len()), Vec::new());
        for (row, line) in rows[top..].iter_mut().zip(block) {
            row.resize(index % across, Line::new());
            row.push(line);
        }
    }
    aligned(rows, GAP, |_, _| 0)
}

pub fn indented(lines: Vec<Line>) -> impl Iterator<Item = Line> {
    lines.into_iter().map(|mut line| {
        if !line.is_empty() {
            line.insert(0, Chunk::plain(INDENT));
        }
        line
    })
}
