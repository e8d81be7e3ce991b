//! The requests of docs/protocol/instances.md.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde_json::{Value, json};
use tower_lsp::LspServiceBuilder;
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::{ExecuteCommandParams, TextDocumentIdentifier, Url};

use crate::ide::instances::{self, State};
use crate::lsp::backend::Backend;
use crate::lsp::documents::path_of;
use crate::lsp::engine::Lane;
use crate::lsp::request::{Context, failure};
use crate::program::FileId;
use crate::workspace::{Choice, Instance, Snapshot, Workspace, is_program};

pub fn route(service: LspServiceBuilder<Backend>) -> LspServiceBuilder<Backend> {
    service
        .custom_method("gringo/instance", Backend::instance)
        .custom_method("gringo/instanceCandidates", Backend::instance_candidates)
        .custom_method("gringo/chooseInstance", Backend::choose_instance)
        .custom_method("gringo/saveInstance", Backend::save_instance)
        .custom_method("gringo/restoreInstances", Backend::restore_instances)
        .custom_method("gringo/isProgram", Backend::is_program)
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Params {
    text_document: TextDocumentIdentifier,
    #[serde(default)]
    files: Vec<Url>,
    #[serde(default, deserialize_with = "table")]
    constants: BTreeMap<String, String>,
}

#[derive(Deserialize)]
struct Remembered {
    #[serde(default)]
    memory: Value,
}

#[derive(Deserialize)]
struct Text {
    text: String,
}

/// Lua cannot tell an empty table from an empty list.
fn table<'a, D: serde::Deserializer<'a>>(
    from: D,
) -> std::result::Result<BTreeMap<String, String>, D::Error> {
    match Value::deserialize(from)? {
        Value::Array(list) if list.is_empty() => Ok(BTreeMap::new()),
        other => serde_json::from_value(other).map_err(serde::de::Error::custom),
    }
}

impl Backend {
    async fn instance(&self, params: Params) -> Result<Option<Value>> {
        self.engine()
            .ask(params.text_document.uri, Lane::Quick, |it| Some(state(&it.snapshot, it.file)))
            .await
    }

    async fn instance_candidates(&self, params: Params) -> Result<Option<Value>> {
        self.engine().ask(params.text_document.uri, Lane::Quick, candidates).await
    }

    async fn choose_instance(&self, params: Params) -> Result<Option<Value>> {
        let path = |uri| {
            path_of(uri).ok_or_else(|| failure(format!("Cannot choose {uri}: it is no file.")))
        };
        let files = params.files.iter().map(path).collect::<Result<_>>()?;
        let instance = Instance { files, constants: params.constants };
        let choose = |workspace: &mut Workspace, program: &Snapshot| {
            workspace
                .choose(program, instance)
                .map(|()| None)
                .map_err(|why| format!("Cannot choose this instance: {why}."))
        };
        self.amend(params.text_document.uri, choose).await
    }

    async fn save_instance(&self, params: Params) -> Result<Option<Value>> {
        let save =
            |workspace: &mut Workspace, program: &Snapshot| match workspace.save_choice(program) {
                Ok(path) => Ok(Url::from_file_path(path).ok()),
                Err(why) => Err(format!("Cannot save the instance: {why}.")),
            };
        self.amend(params.text_document.uri, save).await
    }

    /// The server's one command, which takes the URI of a document.
    pub async fn allow_recursion(&self, params: ExecuteCommandParams) -> Result<Option<Value>> {
        let uri = params.arguments.first().and_then(|it| Url::deserialize(it).ok());
        let allow = |workspace: &mut Workspace, program: &Snapshot| {
            let written =
                program.allow_recursion().map_err(|why| format!("Cannot allow recursion: {why}."));
            workspace.refresh();
            written.map(|_| None)
        };
        let uri = uri.ok_or_else(|| Error::invalid_params("the argument must be a URI"))?;
        self.amend(uri, allow).await.map(|_| None)
    }

    async fn restore_instances(&self, Remembered { memory }: Remembered) -> Result<()> {
        let stored = memory.as_array().into_iter().flatten();
        let choices: Vec<_> = stored.filter_map(|it| Choice::deserialize(it).ok()).collect();
        self.engine().update(|state| state.documents.workspace.restore_choices(choices)).await
    }

    async fn is_program(&self, Text { text }: Text) -> Result<bool> {
        self.engine().ask_about(|_| Vec::new(), Lane::Quick, move |_| is_program(&text)).await
    }

    /// Changes the program of a document, and answers with its new state. The change may name a
    /// file that it wrote.
    async fn amend(
        &self,
        uri: Url,
        change: impl FnOnce(&mut Workspace, &Snapshot) -> std::result::Result<Option<Url>, String>
        + Send
        + 'static,
    ) -> Result<Option<Value>> {
        let outcome = self.engine().update(move |engine| {
            let documents = &mut engine.documents;
            let Some(before) = documents.view(&uri) else { return Ok(None) };
            let written = change(&mut documents.workspace, &before.snapshot).map_err(failure)?;
            let after = documents.view(&uri).unwrap_or(before);
            let mut answer = state(&after.snapshot, after.file);
            answer["memory"] =
                serde_json::to_value(documents.workspace.choices()).unwrap_or_default();
            if let Some(written) = written {
                answer["uri"] = json!(written);
            }
            Ok(Some(answer))
        });
        outcome.await?
    }
}

fn state(snapshot: &Snapshot, file: FileId) -> Value {
    let State { status, tooltip, missing, constants } =
        instances::state(snapshot).seen_from(snapshot, file);
    let constants = constants
        .iter()
        .map(|it| json!({"name": it.name.as_str(), "value": it.value, "default": it.default}));
    let files =
        snapshot.setting.instance.files.iter().filter_map(|it| Url::from_file_path(it).ok());
    json!({
        "status": status,
        "tooltip": tooltip,
        "missing": {
            "inputs": missing.inputs,
            "constants": Vec::from_iter(missing.constants.iter().map(|it| it.as_str())),
        },
        "files": Vec::from_iter(files),
        "constants": Value::from_iter(constants),
        "canSwitch": snapshot.file(file).has_alternatives,
        "canSave": snapshot.can_save_instance(),
    })
}

fn candidates(context: &Context) -> Option<Value> {
    let all =
        instances::candidates(&context.snapshot, &context.cancel).into_iter().filter_map(|it| {
            Some(json!({
                "uri": Url::from_file_path(it.path).ok()?,
                "label": it.label,
                "detail": it.detail,
                "gives": it.gives,
                "chosen": it.is_chosen,
            }))
        });
    Some(all.collect())
}
