//! A grid as rows of cells, with one frame for each step.

use itertools::Itertools;

use super::lines::{Chunk, Line, aligned, side_by_side, spaced, spaces, width};
use super::{by_step, heading};
use crate::views::{Item, Look, Piece, View};

const WIDEST_SQUARE: usize = 4;

pub fn draw(view: &View, items: &[&Item], room: usize) -> Vec<Line> {
    // Text has no tints, thin lines or small print, so such a layer gets a frame of its own.
    let is_apart = |item: &Item| match view.layer(item).look {
        Look::Floor => item.at.len() > 2,
        Look::Text => view.steps.is_some() && item.step.is_none(),
        look => look == Look::Region,
    };
    let (apart, items): (Vec<&Item>, Vec<_>) = items.iter().partition(|item| is_apart(item));
    let is_written = |item: &&&Item| !item.label.is_empty();
    let mut given = items.iter().filter(is_written).map(|item| item.is_given);
    let brackets = view.steps.is_none() && !given.all_equal();
    let painter = Painter { view, brackets };
    let mut lines = vec![legend(view, &items, brackets)];
    let lasting = items.iter().copied().filter(|item| item.step.is_none()).collect_vec();
    let frames = by_step(view, &items).into_iter().map(|(step, mut items)| {
        items.extend(&lasting);
        [vec![Chunk::dim(step)]].into_iter().chain(painter.frame(&items)).collect()
    });
    lines.extend(match view.steps {
        Some(_) => side_by_side(frames.collect(), room),
        None => painter.frame(&items),
    });
    for items in apart.chunk_by(|one, other| one.layer == other.layer) {
        lines.extend([Line::new(), legend(view, items, false)]);
        lines.extend(Painter { view, brackets: false }.frame(items));
    }
    lines
}

fn legend(view: &View, items: &[&Item], brackets: bool) -> Line {
    let layers = items.iter().unique_by(|item| item.layer).map(|item| {
        let layer = view.layer(item);
        match item.label.is_empty() && item.at.len() == 2 {
            true => format!("{} {}", layer.symbol, layer.pattern),
            false => layer.pattern.clone(),
        }
    });
    let axes = view.axes.iter().zip(["down", "across"]).filter(|(axis, _)| !axis.name.is_empty());
    let remarks = axes.map(|(axis, way)| format!("{} {way}", axis.name));
    let remark = remarks.chain(brackets.then(|| "[given]".to_owned())).join(", ");
    heading(layers.collect_vec().iter(), &remark)
}

struct Painter<'a> {
    view: &'a View,
    /// Whether given labels must be told from found ones.
    brackets: bool,
}

impl Painter<'_> {
    fn frame(&self, items: &[&Item]) -> Vec<Line> {
        let [rows, columns] = [0, 1].map(|axis| &self.view.axes[axis].values);
        let mut cells = vec![Vec::new(); rows.len() * columns.len()];
        items.iter().for_each(|&item| cells[item.at[0] * columns.len() + item.at[1]].push(item));
        let has_floor =
            items.iter().any(|it| self.view.layer(it).look == Look::Floor && it.at.len() == 2);
        let starts_box =
            |index: usize| self.view.boxes.is_some_and(|it| index > 0 && index.is_multiple_of(it));
        let row = |title: &str, bar: &str, cell: &dyn Fn(usize) -> Line| {
            let cells = (0..columns.len()).flat_map(|column| {
                starts_box(column).then(|| vec![Chunk::dim(bar)]).into_iter().chain([cell(column)])
            });
            [vec![Chunk::dim(format!("{title} "))]].into_iter().chain(cells).collect_vec()
        };
        let mut all = vec![row("", " ", &|column| vec![Chunk::dim(&columns[column])])];
        for (index, title) in rows.iter().enumerate() {
            all.push(row(title, "│", &|column| match &cells[index * columns.len() + column][..] {
                [] if has_floor => Line::new(),
                [] => vec![Chunk {
                    atoms: self.vacancy([index, column]),
                    is_absent: true,
                    ..Chunk::dim("·")
                }],
                items => self.cell(items),
            }));
        }
        let widest =
            all.iter().flat_map(|row| &row[1..]).map(|cell| width(cell)).max().unwrap_or(0);
        // Cells of one width keep a board square, but one long label must not widen them all.
        for title in all[0][1..].iter_mut().filter(|title| title[0].text != " ") {
            let spare = widest.min(WIDEST_SQUARE).saturating_sub(width(title));
            *title = vec![spaces(spare.div_ceil(2)), title[0].clone(), spaces(spare / 2)];
        }
        let mut lines =
            aligned(all, 1, |column, spare| if column == 0 { spare } else { spare.div_ceil(2) });
        let edge = lines.iter().map(|line| width(line)).max().unwrap_or(0);
        for index in (0..rows.len()).rev().filter(|&index| starts_box(index)) {
            let rule = rule(&lines[index + 1], edge);
            lines.insert(index + 1, rule);
        }
        lines
    }

    fn vacancy(&self, at: [usize; 2]) -> Vec<String> {
        let pieces = self.view.vacancy.iter().map(|piece| match piece {
            Piece::Text(text) => text.as_str(),
            &Piece::Axis(axis) => &self.view.axes[axis].values[at[axis]],
        });
        Vec::from_iter(Some(pieces.collect::<String>()).filter(|atom| !atom.is_empty()))
    }

    /// Items that would read alike are written once, and the floor only where nothing else is.
    fn cell(&self, items: &[&Item]) -> Line {
        let is_floor =
            |item: &Item| self.view.layer(item).look == Look::Floor && item.at.len() == 2;
        let mut written: Vec<(String, Vec<&Item>)> = Vec::new();
        for &item in items.iter().sorted_by_key(|item| is_floor(item)) {
            let text = self.text(item);
            match written.iter_mut().find(|(other, _)| *other == text || is_floor(item)) {
                Some((_, same)) => same.push(item),
                None => written.push((text, vec![item])),
            }
        }
        spaced(written.into_iter().map(|(text, items)| {
            let given = items.iter().find(|item| item.is_given && !item.label.is_empty());
            let text = if self.brackets && given.is_some() { format!("[{text}]") } else { text };
            let atoms = items.iter().map(|item| item.atom.clone()).collect();
            Chunk { atoms, ..Chunk::of(given.unwrap_or(&items[0]), text) }
        }))
    }

    fn text(&self, item: &Item) -> String {
        const ARROWS: [[&str; 3]; 3] = [["↖", "↑", "↗"], ["←", "↺", "→"], ["↙", "↓", "↘"]];
        let &[row, column, to_row, to_column] = &item.at[..] else {
            let symbol = &self.view.layer(item).symbol;
            return if item.label.is_empty() { symbol } else { &item.label }.clone();
        };
        let way = |from: usize, to: usize| (to + 1).checked_sub(from);
        let arrow = way(row, to_row).zip(way(column, to_column));
        let [rows, columns] = [0, 1].map(|axis| &self.view.axes[axis].values);
        match arrow.and_then(|(down, right)| ARROWS.get(down)?.get(right)) {
            Some(arrow) => format!("{arrow}{}", item.label),
            None => format!("→({},{}){}", rows[to_row], columns[to_column], item.label),
        }
    }
}

/// A line between boxes, which crosses the bars of the line below it.
fn rule(below: &Line, edge: usize) -> Line {
    let mut is_inside = false;
    let part = |chunk: &Chunk| {
        let size = width(std::slice::from_ref(chunk));
        let text = match chunk.text.as_str() {
            "│" if chunk.atoms.is_empty() => "┼".to_owned(),
            _ => if is_inside { "─" } else { " " }.repeat(size),
        };
        is_inside |= chunk.style.is_some();
        text
    };
    vec![Chunk::dim(below.iter().map(part).collect::<String>() + &"─".repeat(edge - width(below)))]
}
