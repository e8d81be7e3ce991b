//! The requests of docs/protocol/tuning.md.

use std::sync::Arc;

use serde::Deserialize;
use serde_json::{Value, json};
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::notification::Notification;
use tower_lsp::lsp_types::{Position, TextDocumentIdentifier, WorkspaceEdit};
use tower_lsp::{Client, LspServiceBuilder};

use crate::cancel::Cancel;
use crate::doors::threads;
use crate::ide::support::words::place;
use crate::ide::tune::statement_at;
use crate::lsp::answers::tuning::{describe, edit};
use crate::lsp::backend::Backend;
use crate::lsp::engine::Lane;
use crate::lsp::request::{Context, failure, limit_of};
use crate::prove::Means;
use crate::solvers::Solvers;
use crate::tune;
use crate::words::counted;

pub fn route(service: LspServiceBuilder<Backend>) -> LspServiceBuilder<Backend> {
    service
        .custom_method("gringo/tune", Backend::tune)
        .custom_method("gringo/stopTune", Backend::stop_tune)
        .custom_method("gringo/tuneEdit", Backend::tune_edit)
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct TuneParams {
    text_document: TextDocumentIdentifier,
    position: Option<Position>,
    time_limit: Option<f64>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct EditParams {
    text_document: TextDocumentIdentifier,
    tuning: u64,
    count: usize,
}

enum TuneProgress {}

impl Notification for TuneProgress {
    type Params = Value;
    const METHOD: &'static str = "gringo/tuneProgress";
}

/// Stops the search when its request is dropped, as a cancelled one is.
struct Running(Cancel);

impl Drop for Running {
    fn drop(&mut self) {
        self.0.cancel();
    }
}

impl Backend {
    async fn tune(&self, params: TuneParams) -> Result<Option<Value>> {
        let running = Running(self.engine().session.tunings.start());
        let (uri, stop, client) =
            (params.text_document.uri.clone(), running.0.clone(), self.client.clone());
        let work = move |context: &Context| Some(search(context, params, &stop, &client));
        self.engine().ask(uri, Lane::Solver, work).await?.transpose().map_err(failure)
    }

    async fn stop_tune(&self, _: Value) -> Result<()> {
        self.engine().session.tunings.stop();
        Ok(())
    }

    async fn tune_edit(&self, params: EditParams) -> Result<Option<WorkspaceEdit>> {
        let EditParams { text_document, tuning: wanted, count } = params;
        let work = move |context: &Context| {
            let last = context.session.tunings.about(&context.snapshot).filter(|it| it.0 == wanted);
            Some(last.map(|(_, tuning)| edit(context, &tuning, count)))
        };
        let found = self.engine().ask(text_document.uri, Lane::Quick, work).await?;
        let stale = || failure("The program has changed since it was tuned. Tune it again.");
        found.map(|edit| edit.ok_or_else(stale)).transpose()
    }
}

/// The error is a message for the user.
fn search(
    context: &Context,
    params: TuneParams,
    cancel: &Cancel,
    client: &Client,
) -> std::result::Result<Value, String> {
    let snapshot = &context.snapshot;
    if let Some(obstacle) = tune::obstacle(snapshot) {
        return Err(format!("Cannot tune: {obstacle}."));
    }
    let at = |position| {
        statement_at(snapshot, context.cursor(position)).ok_or("There is no statement here.")
    };
    let only = params.position.map(at).transpose()?;
    let time_limit = limit_of(params.time_limit).unwrap_or(tune::TIME_LIMIT);
    let solvers = &Solvers::new(context.session.commands());
    let means = Means { solvers, time_limit, scripts: false, cancel };
    let tuning = tune::tune(snapshot, only, &means, &mut |title, origin, kept| {
        let text = format!(
            "{} so far. Trying {}: {title}",
            counted(kept, "rewrite"),
            place(snapshot, origin)
        );
        let progress = json!({"uri": params.text_document.uri, "text": text});
        threads::block_on(client.send_notification::<TuneProgress>(progress));
    });
    let tuning = Arc::new(tuning.map_err(|failure| failure.to_string())?);
    // A search that gave way to a later one must not replace that one's result.
    let number =
        (!context.cancel.is_cancelled()).then(|| context.session.tunings.keep(Arc::clone(&tuning)));
    Ok(describe(context, &tuning, number.unwrap_or_default()))
}
