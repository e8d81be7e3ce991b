//! The requests of docs/protocol/explaining.md.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::time::Duration;

use itertools::Itertools;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use tower_lsp::LspServiceBuilder;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::{Position, TextDocumentIdentifier, WorkspaceEdit};

use crate::derive::{Answer, Runner};
use crate::explain::{self, Depth, Finding, Literal, Question};
use crate::ide::explain::{self as drawing, Tree};
use crate::ide::solve::Run;
use crate::lsp::answers::about::about;
use crate::lsp::answers::rename::workspace_edit;
use crate::lsp::answers::trees;
use crate::lsp::backend::Backend;
use crate::lsp::engine::Lane;
use crate::lsp::request::{Context, failure};
use crate::solvers::Solvers;
use crate::workspace::{Basis, View};

/// The error is a message for the user.
type Outcome<T> = std::result::Result<T, String>;

pub fn route(service: LspServiceBuilder<Backend>) -> LspServiceBuilder<Backend> {
    service
        .custom_method("gringo/explain", Backend::explain)
        .custom_method("gringo/explainCycle", Backend::explain_cycle)
        .custom_method("gringo/keepAsClaim", Backend::keep_as_claim)
}

#[derive(Clone, Deserialize, Serialize)]
#[serde(rename_all = "camelCase")]
struct Params {
    text_document: TextDocumentIdentifier,
    time_limit: Option<f64>,
    command: Option<Vec<String>>,
    #[serde(skip_serializing)]
    scripts: Option<bool>,
    #[serde(skip_serializing)]
    position: Option<Position>,
    atom: Option<String>,
    run: Option<u64>,
    answer: Option<usize>,
    expect: Option<Vec<String>>,
    unwanted: Option<Vec<String>>,
    cost: Option<bool>,
    full: Option<bool>,
    reasons_only: Option<bool>,
    example: Option<Example>,
}

#[derive(Clone, Deserialize, Serialize)]
struct Example {
    facts: Vec<String>,
    constants: BTreeMap<String, String>,
    answer: Vec<String>,
}

impl Backend {
    async fn explain(&self, params: Params) -> Result<Option<Value>> {
        self.with_runner(params, explain).await
    }

    async fn explain_cycle(&self, params: Params) -> Result<Option<Value>> {
        self.with_runner(params, explain_cycle).await
    }

    async fn keep_as_claim(&self, params: Params) -> Result<Option<WorkspaceEdit>> {
        let unwanted = literals(&params.unwanted).map_err(failure)?;
        let work = move |context: &Context| {
            let edit = drawing::keep_as_claim(&context.snapshot, context.file, &unwanted)?;
            Some(workspace_edit(context, vec![edit]))
        };
        self.engine().ask(params.text_document.uri, Lane::Quick, work).await
    }

    async fn with_runner(
        &self,
        params: Params,
        answer: fn(&Context, Params, Runner) -> Outcome<Value>,
    ) -> Result<Option<Value>> {
        let uri = params.text_document.uri.clone();
        let work = move |context: &Context| {
            let mut commands = context.session.commands();
            commands.clingo =
                params.command.clone().filter(|it| !it.is_empty()).or(commands.clingo);
            let solvers = Solvers::new(commands);
            let limit = params.time_limit.and_then(|it| Duration::try_from_secs_f64(it).ok());
            let runner =
                Runner::new(&solvers, limit, params.scripts == Some(true), &context.cancel);
            Some(drawing::check(&context.snapshot).and_then(|()| answer(context, params, runner)))
        };
        self.engine().ask(uri, Lane::Solver, work).await?.transpose().map_err(failure)
    }
}

fn explain(context: &Context, params: Params, runner: Runner) -> Outcome<Value> {
    let run = context.session.solved.run(params.run).filter(|it| it.is_about(&context.snapshot));
    let run = run.filter(|_| params.example.is_none());
    if run.is_none() && (params.run.is_some() || params.answer.is_some()) {
        return Err("that Solve is out of date: solve again first".into());
    }
    let snapshot = match (&run, &params.example) {
        (Some(run), _) => Arc::clone(&run.snapshot),
        (None, Some(_)) => Arc::new(context.snapshot.without_instance().into_owned()),
        (None, None) => Arc::clone(&context.snapshot),
    };
    let basis = match params.example {
        Some(_) => Basis::of_encoding(&context.snapshot).on("the counterexample"),
        None => Basis::of(&context.snapshot).solved_as(&snapshot),
    };
    let question = question(&params, run.as_deref())?;
    let explanation =
        explain::explain(&snapshot, &question, runner).map_err(|it| it.to_string())?;
    match (&explanation.finding, run.zip(params.answer)) {
        _ if context.cancel.is_cancelled() => {}
        (Finding::Unsatisfiable(conflict, _), _) => {
            // Files that the arguments of a Solve added come last, and get no diagnostics.
            let is_known = |file| context.snapshot.program.files().contains(&file);
            let mut marks = drawing::marks(&snapshot, conflict);
            marks.retain(|mark| is_known(mark.location.file));
            marks.iter_mut().for_each(|mark| mark.related.retain(|it| is_known(it.0.file)));
            context.session.mark(&context.snapshot, marks);
        }
        (Finding::Satisfiable(answered), Some((run, index))) => {
            run.reveal(index, answered.atoms.iter().map(ToString::to_string).collect());
        }
        _ => {}
    }
    let tree = drawing::tree(&snapshot, &question, &explanation);
    let view = View { snapshot, file: context.file };
    let explained = Context::new(view, context.settings, context.abilities, &context.session);
    let mut answer = draw(&explained, &tree, &params);
    answer["about"] = about(context, basis);
    answer["actions"] = json!(Vec::from_iter(action(&explanation.finding, &question, &params)));
    answer["result"] = json!(drawing::result(&explanation.finding));
    Ok(answer)
}

fn action(finding: &Finding, question: &Question, params: &Params) -> Option<Value> {
    let Params { text_document, run, expect, unwanted, .. } = params;
    let uri = &text_document.uri;
    let (title, command, argument) = match finding {
        Finding::Satisfiable(_) if !question.unwanted.is_empty() && question.atom.is_none() => {
            ("Keep as a claim", "gringo.keepAsClaim", json!({"uri": uri, "unwanted": unwanted}))
        }
        Finding::Unsatisfiable(conflict, _) if conflict.has_all_instances.is_none() => {
            let expect = expect.iter().chain(unwanted).flatten().collect_vec();
            let mut argument = json!({"uri": uri, "expect": expect, "full": true});
            run.iter().for_each(|run| argument["run"] = json!(run));
            ("Find all values that take part", "gringo.explain", argument)
        }
        _ => return None,
    };
    Some(json!({"title": title, "command": command, "arguments": [argument]}))
}

fn literals(texts: &Option<Vec<String>>) -> Outcome<Vec<Literal>> {
    texts.iter().flatten().map(|text| text.parse()).try_collect()
}

fn question(params: &Params, run: Option<&Run>) -> Outcome<Question> {
    let atoms = |texts: &[String]| texts.iter().map(|text| explain::atom(text)).try_collect();
    let atom = |text: &String| explain::atom(text).or_else(|error| text.parse().map_err(|_| error));
    let mut question = Question {
        atom: params.atom.as_ref().map(atom).transpose()?,
        expected: literals(&params.expect)?,
        unwanted: literals(&params.unwanted)?,
        asks_cost: params.cost == Some(true),
        depth: match (params.reasons_only, params.full) {
            (Some(true), _) => Depth::Reasons,
            (_, Some(true)) => Depth::Full,
            _ => Depth::Conclusion,
        },
        ..Question::default()
    };
    if let Some(Example { facts, constants, answer }) = &params.example {
        let constant =
            |(name, value): (&String, &String)| value.parse().map(|it| (name.into(), it));
        question.constants = constants.iter().map(constant).try_collect()?;
        (question.facts, question.answer) = (atoms(facts)?, Answer::Having(atoms(answer)?));
    } else if let Some((run, index)) = run.zip(params.answer) {
        let answer = run.answer(Some(index)).ok_or("that Solve has no such answer set")?;
        let shown = answer.atoms().map(str::parse).try_collect()?;
        question.answer = Answer::Showing(shown, answer.costs.clone());
    }
    Ok(question)
}

fn explain_cycle(context: &Context, params: Params, runner: Runner) -> Outcome<Value> {
    let cursor = context.cursor(params.position.ok_or("the request lacks its `position`")?);
    let (tree, is_found) = drawing::cycle(&context.snapshot, cursor, runner)?;
    let mut answer = draw(context, &tree, &params);
    answer["about"] = about(context, Basis::of(&context.snapshot));
    answer["found"] = json!(is_found);
    Ok(answer)
}

fn draw(context: &Context, tree: &Tree, params: &Params) -> Value {
    let about = |atom| Params { atom: Some(atom), reasons_only: Some(true), ..params.clone() };
    trees::draw(context, tree, &|atom| json!(about(atom)))
}
