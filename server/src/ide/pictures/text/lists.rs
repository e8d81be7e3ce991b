//! Timelines and tables.

use itertools::Itertools;

use super::lines::{Chunk, Line, Style, aligned, flow, spaced, spaces, width};
use super::{by_step, heading};
use crate::views::{Axis, Item, Look, View};

/// A line of actions for each step, in lanes if there are agents, and the state below it.
pub fn timeline(view: &View, items: &[&Item], room: usize) -> Vec<Line> {
    let (Some(steps), [lanes]) = (&view.steps, &view.axes[..]) else { return Vec::new() };
    let is_action = |item: &Item| view.layer(item).look == Look::Action;
    let in_lane = |item: &Item| item.at.first().copied().filter(|_| is_action(item));
    let has_lanes = items.iter().any(|item| in_lane(item).is_some());
    let lanes_used = if has_lanes { lanes.values.len() } else { 0 };
    let prefix = if lanes.name.is_empty() { String::new() } else { format!("{}=", lanes.name) };
    let titles = lanes.values[..lanes_used].iter().map(|lane| format!("{prefix}{lane}"));
    let titles = [steps.name.clone()].into_iter().chain(titles).map(|it| vec![Chunk::dim(it)]);
    let mut rows = vec![titles.collect_vec()];
    let at_steps = by_step(view, items);
    for (step, (_, items)) in steps.values.iter().zip(&at_steps) {
        let lane = |lane| {
            let own = items.iter().filter(|item| in_lane(item) == Some(lane));
            spaced(own.map(|item| Chunk::of(item, &item.label)))
        };
        rows.push([vec![Chunk::dim(step)]].into_iter().chain((0..lanes_used).map(lane)).collect());
    }
    let mut rows = aligned(rows, 2, |column, spare| if column == 0 { spare } else { 0 });
    let edge = rows.iter().map(|row| width(row)).max().unwrap_or(0) + 2;
    let margin = steps.values.iter().chain([&steps.name]).map(String::len).max().unwrap_or(0) + 2;
    let mut lines = vec![heading(view.layers.iter().map(|layer| &layer.pattern), "")];
    lines.extend(Some(rows.remove(0)).filter(|_| has_lanes));
    for (mut row, (_, items)) in rows.into_iter().zip(at_steps) {
        let rest = items.into_iter().filter(|item| in_lane(item).is_none());
        let (actions, state): (Vec<_>, Vec<_>) = rest.partition(|item| is_action(item));
        row.extend((!actions.is_empty()).then(|| spaces(edge - width(&row))));
        lines.extend(flow(row, actions.iter().map(|item| Chunk::of(item, &item.label)), room));
        let state = state.iter().map(|item| {
            let lane = item.at.first().map(|&it| format!("{}:", lanes.values[it]));
            let chunk = Chunk::of(item, lane.unwrap_or_default() + &item.label);
            Chunk { style: chunk.style.or(Some(Style::Dim)), ..chunk }
        });
        if state.len() > 0 {
            lines.extend(flow(vec![spaces(margin), Chunk::dim("· ")], state, room));
        }
    }
    lines
}

pub fn table(view: &View, items: &[&Item]) -> Vec<Line> {
    let titles = view.axes.iter().map(|axis| vec![Chunk::dim(&axis.name)]).collect();
    let row = |item: &&Item| {
        let cells = view.axes.iter().zip(&item.at).enumerate().map(|(index, (axis, &at))| {
            let chunk = Chunk::of(item, &axis.values[at]);
            let is_last = index + 1 == view.axes.len();
            vec![if is_last { chunk } else { Chunk { text: axis.values[at].clone(), ..chunk } }]
        });
        cells.collect()
    };
    let is_numeric = |axis: &Axis| axis.values.iter().all(|it| it.parse::<i32>().is_ok());
    let numeric = view.axes.iter().map(is_numeric).collect_vec();
    let rows = [titles].into_iter().chain(items.iter().map(row)).collect();
    let mut lines = vec![heading(view.layers.iter().map(|layer| &layer.pattern), "")];
    lines.extend(aligned(rows, 2, |column, spare| if numeric[column] { spare } else { 0 }));
    lines
}
