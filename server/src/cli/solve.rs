//! `gringo-ls solve`

use std::fmt::Write;
use std::sync::Arc;

use itertools::Itertools;
use serde::Serialize;

use super::options::{Format, Solving, Sources};
use super::output::{Failure, JSON_VERSION, json};
use super::places::Place;
use super::{draw, report};
use crate::doors::process::on_interrupt;
use crate::ide::pictures::Painter;
use crate::ide::solve::{Offer, Report, Request, Run, Ticket};
use crate::solvers::{self, Limits, Message, MessageKind, Verdict};
use crate::views::View;

#[derive(clap::Args)]
pub struct Options {
    /// How many answer sets to find, or 0 for all; with an objective, optimal ones
    #[arg(short = 'n', long, value_name = "N")]
    models: Option<u32>,
    /// Draw answer sets as grids, timelines, graphs and tables
    #[arg(long)]
    draw: bool,
    #[command(flatten)]
    solving: Solving,
    /// Stop clingo when it needs more [default: 4096]
    #[arg(long, value_name = "MB", value_parser = clap::value_parser!(u32).range(64..))]
    memory_limit: Option<u32>,
    #[command(flatten)]
    sources: Sources,
    /// Further arguments for clingo
    #[arg(last = true, value_name = "CLINGO_ARGUMENTS")]
    arguments: Vec<String>,
}

#[derive(Serialize)]
struct Output<'a> {
    version: u32,
    result: Verdict,
    exhausted: bool,
    summary: &'a str,
    solver: Option<&'a str>,
    count: u64,
    missing: &'a [String],
    optional: Vec<String>,
    notes: &'a [String],
    messages: Vec<Said<'a>>,
    answers: Vec<Listed<'a>>,
}

#[derive(Serialize)]
struct Said<'a> {
    #[serde(flatten)]
    place: Option<Place>,
    kind: MessageKind,
    message: &'a str,
}

#[derive(Serialize)]
struct Listed<'a> {
    atoms: Vec<&'a str>,
    cost: &'a [i64],
    #[serde(skip_serializing_if = "Option::is_none")]
    views: Option<Vec<View>>,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    assignment: &'a [String],
}

/// Passes if clingo reached a verdict.
pub fn run(options: Options) -> Result<bool, Failure> {
    let Options { models, draw, solving, memory_limit, sources, arguments } = options;
    let limits =
        Limits { time: solving.time_limit, ..Limits::default() }.with_megabytes(memory_limit);
    let models = models.map(u64::from);
    let request = Request { models, arguments, limits, scripts: true, ..Request::default() };
    let run = Run::new(Ticket::default(), Arc::new(sources.load()?.clone()), request);
    let interrupted = on_interrupt();
    run.solve(&mut || !interrupted.is_cancelled());
    let mut report = run.report();
    match run.failure() {
        Some(solvers::Failure::Rejected(all)) if all.iter().any(Message::blames_program) => {
            let has_printed_errors = !report::Report::of(&run.snapshot).warn();
            report.messages.retain(|_| !has_printed_errors || solving.format == Format::Json);
        }
        Some(failure) => return Err(failure.to_string()),
        None => {}
    }
    let painter = draw.then(|| Painter::new(&run, &[]));
    solving.format.print(&match solving.format {
        Format::Text => text(&run, &report, painter.as_ref()),
        Format::Json => as_json(&run, &report, painter.as_ref()),
    })?;
    Ok(report.verdict.is_some_and(|verdict| verdict != Verdict::Unknown))
}

fn text(run: &Run, report: &Report, painter: Option<&Painter>) -> String {
    let mut text = format!("{}\n", report.headline);
    let hints = report.offers.iter().filter_map(|offer| match offer {
        Offer::Explain if report.missing.is_empty() => Some("`gringo-ls explain` says why."),
        Offer::Profile => Some("`gringo-ls profile` lists the cost of each statement."),
        _ => None,
    });
    for line in report.notes.iter().map(String::as_str).chain(hints).chain(report.solver.as_deref())
    {
        _ = writeln!(text, "{line}");
    }
    for (index, answer) in run.answers().iter().enumerate() {
        _ = writeln!(text, "\n{}", run.title(index, answer));
        match painter {
            Some(painter) => text += &draw::lines(painter, index),
            None => {
                for group in answer.groups() {
                    _ = writeln!(text, "  {}", group.atoms.iter().format(" "));
                }
            }
        }
        if !answer.assignment.is_empty() {
            _ = writeln!(text, "  Assignment: {}", answer.assignment.iter().format(" "));
        }
    }
    if !report.messages.is_empty() {
        text.push('\n');
    }
    for message in &report.messages {
        if let Some(Place { file, line, column }) = place(run, message) {
            _ = write!(text, "{file}:{line}:{column}: ");
        }
        _ = writeln!(text, "{message}");
    }
    text
}

fn as_json(run: &Run, report: &Report, painter: Option<&Painter>) -> String {
    let answers = run.answers();
    let listed = answers.iter().enumerate().map(|(index, answer)| Listed {
        atoms: answer.groups().iter().flat_map(|it| &it.atoms).map(String::as_str).collect(),
        cost: &answer.costs,
        views: painter.map(|painter| draw::views(painter, index)),
        assignment: &answer.assignment,
    });
    let messages = report.messages.iter();
    json(&Output {
        version: JSON_VERSION,
        result: report.verdict.unwrap_or(Verdict::Unknown),
        exhausted: run.is_exhausted(),
        summary: &report.headline,
        solver: report.solver.as_deref(),
        count: report.count,
        missing: &report.missing,
        optional: run.snapshot.optional_inputs().iter().map(ToString::to_string).collect(),
        notes: &report.notes,
        messages: messages
            .map(|it| Said { place: place(run, it), kind: it.kind, message: &it.text })
            .collect(),
        answers: listed.collect(),
    })
}

fn place(run: &Run, message: &Message) -> Option<Place> {
    Some(Place::of(&run.snapshot, message.location?))
}
