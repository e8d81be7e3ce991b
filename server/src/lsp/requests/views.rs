//! The requests of docs/protocol/views.md.

use serde::Deserialize;
use serde_json::{Value, json};
use tower_lsp::LspServiceBuilder;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::{Position, TextDocumentIdentifier};

use crate::ide::conditions::{self, Condition, one_line};
use crate::ide::graph::{Graph, Node};
use crate::ide::specification::{Specification, render};
use crate::ide::{self, Settings};
use crate::logic::{Level, Notation};
use crate::lsp::backend::Backend;
use crate::lsp::engine::Lane;
use crate::lsp::request::Context;

pub fn route(service: LspServiceBuilder<Backend>) -> LspServiceBuilder<Backend> {
    service
        .custom_method("gringo/specification", Backend::specification)
        .custom_method("gringo/constraints", Backend::constraints)
        .custom_method("gringo/graph", Backend::graph)
        .custom_method("gringo/formula", Backend::formula)
        .custom_method("gringo/program", Backend::program)
}

impl Backend {
    async fn specification(&self, params: Params) -> Result<Option<Value>> {
        self.whole(params.text_document.clone(), move |it| specification(it, &params)).await
    }

    async fn constraints(&self, params: Params) -> Result<Option<Value>> {
        self.whole(params.text_document.clone(), move |it| constraints(it, &params)).await
    }

    async fn graph(&self, params: Params) -> Result<Option<Value>> {
        self.whole(params.text_document, graph).await
    }

    async fn formula(&self, params: Params) -> Result<Option<Value>> {
        let uri = params.text_document.uri.clone();
        self.engine().ask(uri, Lane::Quick, move |it| formula(it, &params)).await
    }

    async fn program(&self, params: Params) -> Result<Option<Value>> {
        self.engine().ask(params.text_document.uri, Lane::Quick, program).await
    }
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Params {
    text_document: TextDocumentIdentifier,
    position: Option<Position>,
    level: Option<Level>,
    notation: Option<Notation>,
}

impl Params {
    fn settings(&self, Context { settings, .. }: &Context) -> Settings {
        let level = self.level.unwrap_or(settings.level);
        Settings { level, notation: self.notation.unwrap_or(settings.notation), ..*settings }
    }
}

fn specification(context: &Context, params: &Params) -> Option<Value> {
    let Settings { level, notation, .. } = params.settings(context);
    let specification = Specification::of(&context.snapshot, level, &context.cancel);
    let rendered = render(&specification, notation);
    let entries = rendered.anchors.into_iter();
    let entries = entries
        .map(|it| json!({"id": it.id, "line": it.line, "location": context.location(it.location)}));
    Some(json!({
        "tightness": specification.tightness,
        "notation": notation,
        "text": rendered.text,
        "entries": Value::from_iter(entries),
    }))
}

fn constraints(context: &Context, params: &Params) -> Option<Value> {
    let (snapshot, settings) = (&context.snapshot, params.settings(context));
    let all = match params.position {
        Some(position) => {
            conditions::mentioning(snapshot, context.cursor(position), settings.level)?
        }
        None => conditions::all(snapshot, settings.level, &context.cancel),
    };
    let describe = |condition: &Condition| {
        json!({
            "id": condition.id,
            "kind": if condition.is_objective() { "objective" } else { "constraint" },
            "location": context.location(condition.location),
            "comment": condition.comment,
            "formula": one_line(&condition.reading, settings),
            "status": condition.reading.status,
        })
    };
    Some(all.iter().map(describe).collect())
}

fn graph(context: &Context) -> Option<Value> {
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
        "cycles": graph.cycles,
    }))
}

fn formula(context: &Context, params: &Params) -> Option<Value> {
    let cursor = context.cursor(params.position?);
    Some(
        json!({"text": ide::formula::formula(&context.snapshot, cursor, params.settings(context))?}),
    )
}

fn program(context: &Context) -> Option<Value> {
    let snapshot = &context.snapshot;
    let roots = snapshot.layout.roots.iter().filter_map(|&root| snapshot.file(root).path.as_ref());
    Some(json!({
        "tightness": snapshot.analysis.tightness(&snapshot.program),
        "directory": snapshot.solving_directory().map(|path| path.to_string_lossy()),
        "files": Value::from_iter(roots.map(|path| path.to_string_lossy())),
        "constants": snapshot.setting.constants,
        "uris": Vec::from_iter(snapshot.program.files().filter_map(|file| context.uri(file))),
    }))
}
