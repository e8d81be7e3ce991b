//! The requests of docs/protocol/results.md.

use serde::Deserialize;
use serde_json::{Value, json};
use tower_lsp::LspServiceBuilder;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::TextDocumentIdentifier;

use crate::ide::about::out_of_date;
use crate::lsp::backend::Backend;
use crate::lsp::documents::Documents;
use crate::lsp::engine::Lane;
use crate::lsp::request::Context;

pub fn route(service: LspServiceBuilder<Backend>) -> LspServiceBuilder<Backend> {
    service.custom_method("gringo/staleness", Backend::staleness)
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Stamped {
    text_document: TextDocumentIdentifier,
    stamp: String,
}

impl Backend {
    async fn staleness(&self, Stamped { text_document, stamp }: Stamped) -> Result<Value> {
        let Some(about) = self.engine().session.stamps.get(&stamp) else {
            return Ok(json!({"stale": out_of_date("the server has restarted")}));
        };
        let (sender, is_open) = std::sync::mpsc::channel();
        let select = move |documents: &Documents| {
            let own = documents.view(&text_document.uri);
            _ = sender.send(own.is_some());
            own.into_iter().chain(documents.workspace.views()).collect()
        };
        let answer = move |all: &[Context]| {
            let own = all.first().filter(|_| is_open.recv() == Ok(true));
            let open = Vec::from_iter(all.iter().map(|it| &*it.snapshot));
            let claims = || own.map(Context::claims).unwrap_or_default();
            json!({"stale": about.staleness(own.map(|it| &*it.snapshot), &open, claims)})
        };
        self.engine().ask_about(select, Lane::Quick, answer).await
    }
}
