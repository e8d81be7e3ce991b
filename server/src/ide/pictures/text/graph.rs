//! A graph as paths, or as the neighbours of each node.

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::lines::{Chunk, Line, aligned, flow};
use super::{by_step, heading};
use crate::views::{Item, View};

pub fn draw(view: &View, items: &[&Item], room: usize) -> Vec<Line> {
    let mut lines = Vec::new();
    for (index, items) in &items.iter().copied().chunk_by(|item| item.layer) {
        let (layer, items) = (&view.layers[index], items.collect_vec());
        let remark = if layer.is_backdrop { "given, not shown" } else { "" };
        lines.push(heading([&layer.pattern].into_iter(), remark));
        let nodes = &view.axes[0].values;
        if items.iter().all(|item| item.step.is_none()) {
            lines.extend(part(nodes, &items, room));
            continue;
        }
        for (step, items) in by_step(view, &items).into_iter().filter(|it| !it.1.is_empty()) {
            let part = part(nodes, &items, room.saturating_sub(step.len() + 2));
            let starts = [vec![Chunk::dim(step)]].into_iter().chain(std::iter::repeat(Line::new()));
            lines.extend(aligned(
                starts.zip(part).map(|(start, line)| vec![start, line]).collect(),
                2,
                |_, _| 0,
            ));
        }
    }
    lines
}

/// For the items of one layer at one step.
fn part(nodes: &[String], items: &[&Item], room: usize) -> Vec<Line> {
    let are_unique = |end: usize| items.iter().map(|item| item.at[end]).all_unique();
    match items.first().map(|item| item.at.len()) {
        Some(2) if are_unique(0) && are_unique(1) => paths(nodes, items, room),
        Some(2) => neighbours(nodes, items, room),
        _ => labels(nodes, items, room),
    }
}

fn target(nodes: &[String], edge: &Item) -> String {
    let node = &nodes[edge.at[1]];
    if edge.label.is_empty() { node.clone() } else { format!("{node} ({})", edge.label) }
}

/// `a → b → c → a`, where no node has two edges out or two in.
fn paths(nodes: &[String], edges: &[&Item], room: usize) -> Vec<Line> {
    let mut next: FxHashMap<_, _> = edges.iter().map(|&edge| (edge.at[0], edge)).collect();
    let entered: FxHashSet<_> = edges.iter().map(|edge| edge.at[1]).collect();
    let starts = edges.iter().map(|edge| edge.at[0]).sorted_by_key(|node| entered.contains(node));
    let mut lines = Vec::new();
    for start in starts {
        let path = std::iter::successors(next.remove(&start), |edge| next.remove(&edge.at[1]));
        let hops = path.map(|edge| Chunk::of(edge, format!("→ {}", target(nodes, edge))));
        let hops = hops.collect_vec();
        if !hops.is_empty() {
            lines.extend(flow(vec![Chunk::plain(format!("{} ", nodes[start]))], hops, room));
        }
    }
    lines
}

fn neighbours(nodes: &[String], edges: &[&Item], room: usize) -> Vec<Line> {
    let from = edges.chunk_by(|one, other| one.at[0] == other.at[0]);
    let lines = from.flat_map(|edges| {
        let start = vec![Chunk::plain(format!("{} → ", nodes[edges[0].at[0]]))];
        flow(start, edges.iter().map(|edge| Chunk::of(edge, target(nodes, edge))), room)
    });
    lines.collect()
}

/// `red: a c`, or `a=1 b=2` if no two nodes share a label.
fn labels(nodes: &[String], items: &[&Item], room: usize) -> Vec<Line> {
    let node = |item: &Item| &nodes[item.at[0]];
    if items.iter().map(|item| &item.label).all_unique()
        && items.iter().all(|it| !it.label.is_empty())
    {
        let pairs =
            items.iter().map(|item| Chunk::of(item, format!("{}={}", node(item), item.label)));
        return flow(Line::new(), pairs, room);
    }
    let groups = items.iter().into_group_map_by(|item| &item.label);
    let order = items.iter().map(|item| &item.label).unique();
    let lines = order.flat_map(|label| {
        let start = Vec::from_iter((!label.is_empty()).then(|| Chunk::plain(format!("{label}: "))));
        flow(start, groups[label].iter().map(|item| Chunk::of(item, node(item))), room)
    });
    lines.collect()
}
