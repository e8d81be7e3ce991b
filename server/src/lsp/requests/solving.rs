//! The requests of docs/protocol/solving.md.

use std::sync::Arc;
use std::time::{Duration, Instant};

use serde::Deserialize;
use serde_json::{Value, json};
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::notification::Notification;
use tower_lsp::lsp_types::{TextDocumentIdentifier, Url};
use tower_lsp::{Client, LspServiceBuilder};

use crate::doors::{clock, threads};
use crate::ide::solve::{Offer, Request, Run, Ticket};
use crate::ide::support::words::{place, shortened};
use crate::lsp::answers::about::about;
use crate::lsp::backend::Backend;
use crate::lsp::engine::Lane;
use crate::lsp::request::Context;
use crate::lsp::session::Session;
use crate::solvers::{Limits, Message};
use crate::workspace::View;

const PROGRESS_EVERY: Duration = Duration::from_millis(250);
/// A cursor passes over many answer sets on its way to one.
const SETTLE: Duration = Duration::from_millis(150);
/// A script may print without end.
const MOST_MESSAGES: usize = 200;
const MESSAGE_CHARACTERS: usize = 20_000;

pub fn route(service: LspServiceBuilder<Backend>) -> LspServiceBuilder<Backend> {
    service
        .custom_method("gringo/solve", Backend::solve)
        .custom_method("gringo/stopSolve", Backend::stop_solve)
        .custom_method("gringo/answers", Backend::answers)
        .custom_method("gringo/atoms", Backend::atoms)
        .custom_method("gringo/selectAnswer", Backend::select_answer)
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct SolveParams {
    text_document: TextDocumentIdentifier,
    scripts: Option<bool>,
    models: Option<u32>,
    arguments: Option<Vec<String>>,
    time_limit: Option<f64>,
    memory_limit: Option<u32>,
    command: Option<Vec<String>>,
}

/// A part of a run.
#[derive(Deserialize)]
struct Address {
    run: u64,
    #[serde(default)]
    answer: usize,
    predicate: Option<String>,
    #[serde(default)]
    start: usize,
}

enum SolveProgress {}

impl Notification for SolveProgress {
    type Params = Value;
    const METHOD: &'static str = "gringo/solveProgress";
}

impl Backend {
    async fn solve(&self, params: SolveParams) -> Result<Option<Value>> {
        let (ticket, client) = (self.engine().session.solved.reserve(), self.client.clone());
        let uri = params.text_document.uri.clone();
        let solved = uri.clone();
        self.engine().change(move |state| {
            let key = state.documents.key(&solved);
            state.documents.workspace.attend(&key);
        });
        self.engine()
            .ask(uri, Lane::Solver, move |it| Some(solve(it, ticket, params, &client)))
            .await
    }

    async fn stop_solve(&self, _: Value) -> Result<()> {
        self.engine().session.solved.stop();
        Ok(())
    }

    async fn answers(&self, Address { run, start, .. }: Address) -> Result<Option<Value>> {
        self.about_run(run, move |run| json!(run.page(start))).await
    }

    async fn atoms(
        &self,
        Address { run, answer, predicate, start }: Address,
    ) -> Result<Option<Value>> {
        let predicate =
            predicate.map(|it| it.parse()).transpose().map_err(Error::invalid_params)?;
        self.about_run(run, move |run| json!(run.atoms(answer, predicate, start))).await
    }

    async fn select_answer(&self, Address { run, answer, .. }: Address) -> Result<()> {
        let session = &self.engine().session;
        if let Some(run) = session.solved.run(Some(run)) {
            run.select(answer);
            publish(session, run.id());
        }
        Ok(())
    }

    /// Sorting a large answer set takes too long for the thread that reads messages.
    async fn about_run(
        &self,
        id: u64,
        answer: impl FnOnce(&Run) -> Value + Send + 'static,
    ) -> Result<Option<Value>> {
        let run = self.engine().session.solved.run(Some(id));
        self.engine().ask_about(|_| Vec::new(), Lane::Quick, |_| run.map(|it| answer(&it))).await
    }
}

fn solve(context: &Context, ticket: Ticket, params: SolveParams, client: &Client) -> Value {
    let uri = params.text_document.uri.clone();
    let run = Arc::new(Run::new(ticket, Arc::clone(&context.snapshot), request(context, params)));
    context.session.solved.keep(&run);
    // clingo's messages may be about files that the arguments added.
    let view = View { snapshot: Arc::clone(&run.snapshot), file: context.file };
    let solved = Context::new(view, context.settings, context.abilities, &context.session);
    let (mut due, mut drawn) = (Instant::now(), None);
    run.solve(&mut || {
        if Instant::now() >= due {
            let mut report = describe(&solved, &uri, &run, "running");
            let page = Some(run.page(0));
            if page != drawn {
                (report["page"], drawn) = (json!(page), page);
            }
            threads::block_on(client.send_notification::<SolveProgress>(report));
            due = Instant::now() + PROGRESS_EVERY;
        }
        !context.cancel.is_cancelled()
    });
    publish(&context.session, run.id());
    let mut report = describe(&solved, &uri, &run, "done");
    report["page"] = json!(run.page(0));
    report
}

/// Lets hovers show the current answer set: at once what it shows, and soon after what it hides.
fn publish(session: &Arc<Session>, id: u64) {
    session.announce();
    let Some((run, cancel)) = session.solved.follow_up(id) else { return };
    let session = Arc::clone(session);
    threads::spawn("hidden atoms", move || {
        clock::sleep(SETTLE);
        if !cancel.is_cancelled() && run.uncover(&cancel) {
            session.announce();
        }
    });
}

fn request(context: &Context, params: SolveParams) -> Request {
    let mut commands = context.session.commands();
    commands.clingo = params.command.filter(|words| !words.is_empty()).or(commands.clingo);
    let time = params.time_limit.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    let limits = Limits { time: time.filter(|it| !it.is_zero()), ..Limits::default() };
    Request {
        models: params.models.map(u64::from),
        arguments: params.arguments.unwrap_or_default(),
        limits: limits.with_megabytes(params.memory_limit),
        scripts: params.scripts == Some(true),
        commands,
    }
}

/// A report without its page.
fn describe(context: &Context, uri: &Url, run: &Run, state: &str) -> Value {
    let report = run.report();
    let action = |offer: &Offer| {
        let (title, command) = match offer {
            Offer::ChooseInstance => ("Choose an instance", "gringo.chooseInstance"),
            Offer::Explain => ("Why is there no answer set?", "gringo.explain"),
            Offer::Profile => ("Profile the grounding", "gringo.profile"),
            Offer::SolveAll => ("Find all answer sets", "gringo.solveAll"),
            Offer::ConfigureSolver => ("Set the command for clingo", "gringo.configureSolver"),
        };
        json!({"title": title, "command": command, "arguments": [{"uri": uri, "run": run.id()}]})
    };
    let message = |message: &Message| {
        json!({
            "kind": message.kind,
            "text": shortened(message.text.clone(), MESSAGE_CHARACTERS),
            "label": message.location.map(|it| place(&context.snapshot, it)),
            "location": message.location.and_then(|it| context.location(it)),
        })
    };
    json!({
        "run": run.id(),
        "uri": uri,
        "about": about(context, run.basis()),
        "state": state,
        "result": report.verdict.map_or(json!("failed"), |verdict| json!(verdict)),
        "headline": report.headline,
        "solver": report.solver,
        "notes": report.notes,
        "missing": report.missing,
        "actions": Value::from_iter(report.offers.iter().map(action)),
        "messages": Value::from_iter(report.messages.iter().take(MOST_MESSAGES).map(message)),
        "page": null,
    })
}
