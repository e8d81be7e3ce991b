//! Draws views as text, for a terminal and for editors without graphics.

mod graph;
mod grid;
mod lines;
mod lists;

use itertools::Itertools;

pub use lines::Line;

use crate::ide::solve::grouped;
use crate::views::{Item, Kind, Mark, View};
use lines::{Chunk, INDENT, Style, flow, indented};

/// Lists wrap at `width`, while a grid or a table is as wide as it needs to be.
pub fn draw(views: &[View], width: usize) -> Vec<Line> {
    let room = width.saturating_sub(INDENT.len());
    let (mut lines, mut was_list) = (Vec::new(), true);
    for view in views {
        let items = view.items.iter().filter(|item| item.mark != Some(Mark::Gone)).collect_vec();
        let is_list = view.is_list;
        if items.is_empty() {
            continue;
        }
        if !(lines.is_empty() || is_list && was_list) {
            lines.push(Line::new());
        }
        was_list = is_list;
        lines.extend(match view.kind {
            _ if is_list => flow(Line::new(), items.iter().map(|it| Chunk::of(it, &it.atom)), room),
            Kind::Grid => grid::draw(view, &items, room),
            Kind::Graph => graph::draw(view, &items, room),
            Kind::Timeline => lists::timeline(view, &items, room),
            Kind::Table => lists::table(view, &items),
        });
    }
    lines.extend(gone(views, room));
    indented(lines).collect()
}

/// One line, since among the others they would be taken for atoms of this answer set.
fn gone(views: &[View], room: usize) -> Option<Line> {
    const COUNT: usize = " … and 1,000 more".len();
    let gone = views.iter().flat_map(|view| &view.items).filter(|it| it.mark == Some(Mark::Gone));
    let gone = gone.map(|item| Chunk::of(item, &item.atom)).collect_vec();
    let total = Some(gone.len()).filter(|&total| total > 0)?;
    let mut line =
        flow(vec![Chunk::dim("gone: ")], gone, room.saturating_sub(COUNT)).swap_remove(0);
    let rest = total - line.iter().filter(|chunk| chunk.is_absent).count();
    line.extend((rest > 0).then(|| Chunk::dim(format!(" … and {} more", grouped(rest)))));
    Some(line)
}

pub fn plain(line: &Line) -> String {
    line.iter().map(|chunk| &chunk.text).join("").trim_end().to_owned()
}

/// The patterns of some layers, and a remark.
fn heading<'a>(patterns: impl Iterator<Item = &'a String>, remark: &str) -> Line {
    let patterns = Chunk::styled(patterns.into_iter().join("  "), Style::Heading);
    [patterns]
        .into_iter()
        .chain((!remark.is_empty()).then(|| Chunk::dim(format!("  {remark}"))))
        .collect()
}

/// The items of each step, with the step as it is written above them.
fn by_step<'a>(view: &View, items: &[&'a Item]) -> Vec<(String, Vec<&'a Item>)> {
    let Some(steps) = &view.steps else { return Vec::new() };
    let name = &steps.name;
    let mut all =
        steps.values.iter().map(|it| (format!("{name} = {it}"), Vec::new())).collect_vec();
    for item in items {
        item.step.into_iter().for_each(|step| all[step].1.push(*item));
    }
    all
}
