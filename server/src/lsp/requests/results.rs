//! The requests of docs/protocol/results.md.

use serde::Deserialize;
use serde_json::{Value, json};
use tower_lsp::LspServiceBuilder;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::{TextDocumentIdentifier, Url};

use crate::ide::about::{alternative, out_of_date};
use crate::lsp::backend::Backend;
use crate::lsp::documents::Documents;
use crate::lsp::engine::Lane;
use crate::lsp::request::{Context, failure};

pub fn route(service: LspServiceBuilder<Backend>) -> LspServiceBuilder<Backend> {
    service
        .custom_method("gringo/staleness", Backend::staleness)
        .custom_method("gringo/programs", Backend::programs)
        .custom_method("gringo/chooseProgram", Backend::choose_program)
        .custom_method("gringo/tryInstance", Backend::try_instance)
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Stamped {
    text_document: TextDocumentIdentifier,
    stamp: String,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Switch {
    text_document: TextDocumentIdentifier,
    #[serde(default)]
    id: String,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Trial {
    text_document: TextDocumentIdentifier,
    instance: Url,
}

impl Backend {
    async fn programs(&self, Switch { text_document, .. }: Switch) -> Result<Value> {
        let list = self.engine().update(move |state| {
            let key = state.documents.key(&text_document.uri);
            let all = state.documents.workspace.alternatives(&key).into_iter();
            all.map(|it| json!({"id": it.id(), "label": alternative(&it), "chosen": it.is_current}))
                .collect()
        });
        list.await
    }

    async fn choose_program(&self, Switch { text_document, id }: Switch) -> Result<()> {
        let switch = self.engine().update(move |state| {
            let key = state.documents.key(&text_document.uri);
            state.documents.workspace.switch(&key, &id)
        });
        switch.await?.map_err(|why| failure(format!("Cannot switch: {why}.")))
    }

    async fn try_instance(&self, Trial { text_document, instance }: Trial) -> Result<()> {
        let attach = self.engine().update(move |state| {
            let documents = &mut state.documents;
            let (instance, encoding) =
                (documents.key(&instance), documents.key(&text_document.uri));
            documents.workspace.try_on(instance, encoding);
        });
        attach.await
    }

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
