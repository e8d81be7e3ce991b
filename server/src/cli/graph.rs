//! `gringo-ls graph`

use serde_json::json;

use super::JSON_VERSION;
use super::arguments::GraphFormat;
use super::places::Place;
use crate::ide::graph::{Graph, Node, graph};
use crate::workspace::Snapshot;

pub fn output(snapshot: &Snapshot, format: GraphFormat) -> String {
    let graph = graph(snapshot);
    match format {
        GraphFormat::Dot => graph.dot(),
        GraphFormat::Mermaid => graph.mermaid(),
        GraphFormat::Json => as_json(snapshot, &graph),
    }
}

fn as_json(snapshot: &Snapshot, graph: &Graph) -> String {
    let node = |node: &Node| {
        let Place { file, line, .. } = Place::of(snapshot, node.location);
        json!({"name": node.predicate, "input": node.is_input, "cycle": node.cycle, "file": file, "line": line})
    };
    super::json(&json!({
        "version": JSON_VERSION,
        "tightness": graph.tightness,
        "nodes": graph.nodes.iter().map(node).collect::<Vec<_>>(),
        "edges": graph.named_edges(),
        "cycles": graph.cycles,
    }))
}
