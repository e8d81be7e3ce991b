//! `gringo-ls graph`

use serde_json::json;

use super::options::Sources;
use super::output::{self, Failure, JSON_VERSION};
use super::places::Place;
use super::report::Report;
use crate::ide::graph::{Graph, Node, graph};
use crate::workspace::Snapshot;

#[derive(clap::Args)]
pub struct Options {
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    sources: Sources,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum Format {
    #[default]
    Dot,
    Mermaid,
    Json,
}

pub fn run(options: Options) -> Result<bool, Failure> {
    let snapshot = options.sources.load()?;
    let graph = graph(snapshot);
    output::print(&match options.format {
        Format::Dot => graph.dot(),
        Format::Mermaid => graph.mermaid(),
        Format::Json => as_json(snapshot, &graph),
    })?;
    Ok(Report::of(snapshot).warn())
}

fn as_json(snapshot: &Snapshot, graph: &Graph) -> String {
    let node = |node: &Node| {
        let Place { file, line, .. } = Place::of(snapshot, node.location);
        json!({"name": node.predicate, "input": node.is_input, "cycle": node.cycle, "file": file, "line": line})
    };
    output::json(&json!({
        "version": JSON_VERSION,
        "tightness": graph.tightness,
        "nodes": graph.nodes.iter().map(node).collect::<Vec<_>>(),
        "edges": graph.named_edges(),
        "cycles": graph.cycles,
    }))
}
