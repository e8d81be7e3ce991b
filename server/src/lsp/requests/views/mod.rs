//! The requests of docs/protocol/views.md.

mod graphs;
mod params;
mod text;
mod typeset;

use serde_json::{Value, json};
use tower_lsp::LspServiceBuilder;
use tower_lsp::jsonrpc::Result;

use crate::lsp::backend::Backend;
use crate::lsp::engine::Lane;
use crate::lsp::request::Context;
use crate::solvers::has_script;
use params::Params;

type Answer = fn(&Context, &Params) -> Option<Value>;

pub fn route(service: LspServiceBuilder<Backend>) -> LspServiceBuilder<Backend> {
    service
        .custom_method("gringo/specification", Backend::specification)
        .custom_method("gringo/entry", Backend::entry)
        .custom_method("gringo/constraints", Backend::constraints)
        .custom_method("gringo/formula", Backend::formula)
        .custom_method("gringo/focus", Backend::focus)
        .custom_method("gringo/page", Backend::page)
        .custom_method("gringo/graph", Backend::graph)
        .custom_method("gringo/neighbourhood", Backend::neighbourhood)
        .custom_method("gringo/program", Backend::program)
}

impl Backend {
    async fn specification(&self, params: Params) -> Result<Option<Value>> {
        self.whole_view(params, text::specification).await
    }

    async fn entry(&self, params: Params) -> Result<Option<Value>> {
        self.quick_view(params, text::entry).await
    }

    async fn constraints(&self, params: Params) -> Result<Option<Value>> {
        self.whole_view(params, text::constraints).await
    }

    async fn formula(&self, params: Params) -> Result<Option<Value>> {
        self.quick_view(params, text::formula).await
    }

    async fn focus(&self, params: Params) -> Result<Option<Value>> {
        self.quick_view(params, typeset::focus).await
    }

    async fn page(&self, params: Params) -> Result<Option<Value>> {
        self.whole_view(params, typeset::page).await
    }

    async fn graph(&self, params: Params) -> Result<Option<Value>> {
        self.whole_view(params, |it, _| graphs::graph(it)).await
    }

    async fn neighbourhood(&self, params: Params) -> Result<Option<Value>> {
        self.whole_view(params, graphs::neighbourhood).await
    }

    async fn program(&self, params: Params) -> Result<Option<Value>> {
        self.quick_view(params, |it, _| program(it)).await
    }

    async fn whole_view(&self, params: Params, answer: Answer) -> Result<Option<Value>> {
        self.whole(params.text_document.clone(), move |it| answer(it, &params)).await
    }

    async fn quick_view(&self, params: Params, answer: Answer) -> Result<Option<Value>> {
        let uri = params.text_document.uri.clone();
        self.engine().ask(uri, Lane::Quick, move |it| answer(it, &params)).await
    }
}

fn program(context: &Context) -> Option<Value> {
    let snapshot = &context.snapshot;
    let roots = snapshot.layout.roots.iter().filter_map(|&root| snapshot.file(root).path.as_ref());
    Some(json!({
        "tightness": snapshot.analysis.tightness(&snapshot.program),
        "directory": snapshot.solving_directory().map(|path| path.to_string_lossy()),
        "files": Value::from_iter(roots.map(|path| path.to_string_lossy())),
        "scripts": has_script(snapshot),
        "constants": snapshot.setting.constants,
        "uris": Vec::from_iter(snapshot.program.files().filter_map(|file| context.uri(file))),
    }))
}
