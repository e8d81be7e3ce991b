//! `gringo-ls profile`

use std::fmt::Write;

use itertools::Itertools;
use serde_json::{Value as Json, json};

use super::options::{Format, Solving, Sources};
use super::output::{Failure, JSON_VERSION, json};
use super::places::Place;
use crate::derive::Runner;
use crate::doors::process::on_interrupt;
use crate::ide::profile::{Report, extent, report};
use crate::profile::{Profile, profile};
use crate::solvers::Solvers;
use crate::workspace::Snapshot;

#[derive(clap::Args)]
pub struct Options {
    /// List every statement and predicate, not only the largest
    #[arg(long)]
    all: bool,
    #[command(flatten)]
    solving: Solving,
    /// Stop clingo when it needs more [default: 4096]
    #[arg(long, value_name = "MB", value_parser = clap::value_parser!(u32).range(64..))]
    memory_limit: Option<u32>,
    /// Add to the JSON what the costs are weighed from, for fitting the weights
    #[arg(long, hide = true)]
    labour: bool,
    #[command(flatten)]
    sources: Sources,
}

const STATEMENTS: usize = 8;
const PREDICATES: usize = 4;

/// Passes unless the program has an error.
pub fn run(
    Options { all, solving, memory_limit, labour, sources }: Options,
) -> Result<bool, Failure> {
    let snapshot = sources.load()?;
    let (solvers, cancel) = (Solvers::default(), on_interrupt());
    let runner = Runner::new(&solvers, solving.time_limit, true, &cancel);
    let profile = profile(snapshot, runner.with_megabytes(memory_limit));
    let report = report(snapshot, &profile);
    let passes = super::report::Report::of(snapshot).warn();
    solving.format.print(&match solving.format {
        Format::Text => text(snapshot, &profile, &report, all),
        Format::Json => json(&as_json(snapshot, &profile, &report, labour)),
    })?;
    Ok(passes)
}

fn text(snapshot: &Snapshot, profile: &Profile, report: &Report, all: bool) -> String {
    let most = |count| if all { usize::MAX } else { count };
    let rows = &report.rows[..report.rows.len().min(most(STATEMENTS))];
    let mut text = format!("{}\n", report.headline);
    for sentence in rows.iter().take(1).flat_map(|row| &row.reasons) {
        _ = writeln!(text, "{sentence}");
    }
    let mut table =
        vec![["≈ cost", "≈ size", "instances", "≈ matches", "statement"].map(String::from)];
    for (rank, row) in rows.iter().enumerate() {
        let (Place { file, line, .. }, [cost, share]) =
            (Place::of(snapshot, row.location), row.percents());
        let statement = format!("{file}:{line}  {}", row.code);
        table.push([cost, share, row.instances.clone(), row.work.clone(), statement]);
        let reasons = row.reasons.iter().filter(|_| rank > 0);
        table.extend(reasons.map(|it| ["", "", "", "", &format!("  {it}")].map(String::from)));
    }
    if !rows.is_empty() {
        text += &format!("\n{}", aligned(&table));
    }
    if let more @ 1.. = report.rows.len() - rows.len() {
        _ = writeln!(text, "… and {more} more, which --all lists");
    }
    let predicates =
        profile.predicates.iter().filter(|it| all || it.atoms > 0.0).take(most(PREDICATES));
    let predicates = predicates.map(|it| format!("{}: {}", it.predicate, extent(it))).collect_vec();
    for lines in [&predicates, &report.notes].into_iter().filter(|lines| !lines.is_empty()) {
        _ = writeln!(text, "\n{}", lines.join("\n"));
    }
    text
}

/// All columns but the last are set to the right.
fn aligned(table: &[[String; 5]]) -> String {
    let width = |column: usize| table.iter().map(|row| row[column].chars().count()).max();
    let widths = [0, 1, 2, 3].map(|column| width(column).unwrap_or(0));
    let line = |row: &[String; 5]| {
        let cells = row.iter().zip(widths).map(|(cell, width)| format!("{cell:>width$}  "));
        format!("{}{}\n", cells.format(""), row[4])
    };
    table.iter().map(line).collect()
}

fn as_json(snapshot: &Snapshot, profile: &Profile, report: &Report, labour: bool) -> Json {
    let statements = profile.statements.iter().zip(&report.rows).map(|(cost, row)| {
        let Place { file, line, column } = Place::of(snapshot, row.location);
        let mut statement = json!({
            "file": file, "line": line, "column": column,
            "instances": whole(cost.instances), "work": whole(cost.work), "size": whole(cost.size),
            "share": row.share, "cost": row.cost,
            "estimated": cost.estimated, "at_least": cost.at_least, "endless": cost.is_endless(),
            "facts_of": cost.facts_of, "reasons": row.reasons,
        });
        if labour {
            let tasks = cost.labour.tasks().map(|(task, times)| (format!("{task:?}"), times));
            statement["labour"] = tasks.collect();
        }
        statement
    });
    let predicates = profile.predicates.iter().map(|it| {
        json!({
            "name": it.predicate, "atoms": whole(it.atoms), "facts": whole(it.facts),
            "estimated": it.estimated, "at_least": it.at_least,
        })
    });
    let is_exact = profile.statements.iter().all(|cost| !cost.estimated);
    json!({
        "version": JSON_VERSION,
        "finished": profile.finished && is_exact && profile.omissions.is_empty(),
        "summary": report.headline,
        "statements": statements.collect_vec(),
        "predicates": predicates.collect_vec(),
        "notes": report.notes,
    })
}

/// Without a fraction, as long as it fits 64 bits.
fn whole(count: f64) -> Json {
    if count < u64::MAX as f64 { json!(count.round() as u64) } else { json!(count) }
}
