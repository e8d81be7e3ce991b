//! The dependency graph, whole and in part.

use itertools::Itertools;
use serde_json::{Value, json};

use super::params::Params;
use crate::analysis::Cycle;
use crate::ide;
use crate::ide::graph::{Graph, Node, Wish, centre_at};
use crate::ide::support::verdicts;
use crate::lsp::request::Context;

pub fn graph(context: &Context) -> Option<Value> {
    let graph = ide::graph::graph(&context.snapshot);
    let node = |(index, node): (usize, &Node)| {
        json!({
            "id": Graph::node_id(index),
            "name": node.predicate,
            "input": node.is_input,
            "cycle": node.cycle,
            "location": context.location(node.location),
        })
    };
    Some(json!({
        "tightness": graph.tightness,
        "dot": graph.dot(),
        "nodes": Value::from_iter(graph.nodes.iter().enumerate().map(node)),
        "edges": graph.named_edges(),
        "cycles": Value::from_iter(graph.cycles.iter().map(|it| labelled(it))),
    }))
}

fn labelled(cycle: &Cycle) -> Value {
    let mut fields = json!(cycle);
    fields["label"] = cycle.kind.label().into();
    fields
}

pub fn neighbourhood(context: &Context, params: &Params) -> Option<Value> {
    let snapshot = &context.snapshot;
    let named = params.predicate.as_ref().and_then(|name| name.parse().ok());
    let centre = named.or_else(|| centre_at(&snapshot.program, context.cursor(params.position?)));
    let expanded =
        Vec::from_iter(params.expanded.iter().flatten().filter_map(|it| it.parse().ok()));
    let whole = ide::graph::graph(snapshot);
    let part = whole.neighbourhood(&Wish {
        centre,
        depth: params.depth.unwrap_or(1),
        expanded: &expanded,
    });
    let node = |(index, node): (usize, &Node)| {
        json!({
            "id": Graph::node_id(index),
            "kind": match node {
                Node { is_collapsed: true, .. } => "cycle",
                Node { is_input: true, .. } => "input",
                _ => "predicate",
            },
            "name": node.predicate,
            "description": part.description(node),
            "location": context.location(node.location),
            "hidden": node.hidden,
        })
    };
    let cycle = |index: usize| {
        let cycle @ Cycle { kind, predicates, .. } = &*part.cycles[index];
        let text = verdicts::in_brief(&snapshot.program, cycle);
        json!({"kind": kind.name(), "label": kind.label(), "text": text, "predicates": predicates})
    };
    let cycles = part.nodes.iter().filter_map(|node| node.cycle).unique().map(cycle);
    Some(json!({
        "cycles": Value::from_iter(cycles),
        "tightness": part.tightness,
        "dot": part.dot(),
        "centre": part.nodes.iter().find(|node| node.is_centre).map(|node| node.predicate),
        "summary": part.summary(&whole),
        "nodes": Value::from_iter(part.nodes.iter().enumerate().map(node)),
        "matches": whole.matches(params.search.as_deref().unwrap_or_default()),
    }))
}
