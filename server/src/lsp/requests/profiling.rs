//! The request of docs/protocol/profiling.md.

use std::sync::Arc;
use std::time::Duration;

use itertools::Itertools;
use serde::Deserialize;
use serde_json::{Value, json};
use tower_lsp::LspServiceBuilder;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::TextDocumentIdentifier;

use crate::derive::Runner;
use crate::ide::profile::{Row, extent, report};
use crate::ide::solve::with_arguments;
use crate::ide::support::words::place;
use crate::lsp::answers::about::about;
use crate::lsp::answers::commands::command;
use crate::lsp::backend::Backend;
use crate::lsp::engine::Lane;
use crate::lsp::request::{Context, failure};
use crate::profile::{Extent, profile};
use crate::solvers::Solvers;
use crate::workspace::{Basis, View};

/// How many of the largest a client gets.
const STATEMENTS: usize = 200;
const PREDICATES: usize = 50;

pub fn route(service: LspServiceBuilder<Backend>) -> LspServiceBuilder<Backend> {
    service.custom_method("gringo/profile", Backend::profile)
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Params {
    text_document: TextDocumentIdentifier,
    scripts: Option<bool>,
    arguments: Option<Vec<String>>,
    time_limit: Option<f64>,
    memory_limit: Option<u32>,
    command: Option<Vec<String>>,
}

impl Backend {
    async fn profile(&self, params: Params) -> Result<Option<Value>> {
        let uri = params.text_document.uri.clone();
        let work = move |context: &Context| Some(answer(context, params));
        self.engine().ask(uri, Lane::Solver, work).await?.transpose().map_err(failure)
    }
}

fn answer(context: &Context, params: Params) -> std::result::Result<Value, String> {
    let mut commands = context.session.commands();
    commands.clingo = params.command.filter(|words| !words.is_empty()).or(commands.clingo);
    let (snapshot, commands) =
        with_arguments(&context.snapshot, params.arguments.unwrap_or_default(), commands)?;
    let solvers = Solvers::new(commands);
    let limit = params.time_limit.and_then(|it| Duration::try_from_secs_f64(it).ok());
    let runner = Runner::new(&solvers, limit, params.scripts == Some(true), &context.cancel);
    let profile = profile(&snapshot, runner.with_megabytes(params.memory_limit));
    if !context.cancel.is_cancelled() {
        context.session.profiled.keep(&context.snapshot, profile.predicates.clone());
    }
    // Statements may stand in files that the arguments added.
    let view = View { snapshot: Arc::clone(&snapshot), file: context.file };
    let profiled = Context::new(view, context.settings, context.abilities, &context.session);
    let report = report(&snapshot, &profile);
    let uri = json!({"uri": params.text_document.uri});
    let action = match report.lacks_input {
        true => command("Choose an instance", "gringo.chooseInstance", uri),
        false => command("Make it faster", "gringo.tune", uri),
    };
    let predicates = profile.predicates.iter().filter(|it| it.atoms > 0.0).take(PREDICATES);
    Ok(json!({
        "about": about(context, Basis::of(&context.snapshot).solved_as(&snapshot)),
        "title": report.headline,
        "notes": report.notes,
        "actions": [action],
        "statements": report.rows.iter().take(STATEMENTS).map(|it| statement(&profiled, it)).collect_vec(),
        "predicates": predicates.map(|it| predicate(&profiled, it)).collect_vec(),
    }))
}

fn statement(context: &Context, row: &Row) -> Value {
    json!({
        "location": context.location(row.location),
        "place": place(&context.snapshot, row.location),
        "code": row.code,
        "cost": row.cost,
        "percent": row.percents()[0],
        "label": row.label(),
        "detail": row.detail(),
        "isCostly": row.is_costly,
        "reasons": row.reasons,
    })
}

fn predicate(context: &Context, it: &Extent) -> Value {
    let program = &context.snapshot.program;
    let anchor = program.entry(it.predicate).and_then(|entry| program.anchor(entry));
    let location = anchor.and_then(|at| context.location(program.location(at)));
    json!({"name": it.predicate, "label": extent(it), "location": location})
}
