//! `gringo-ls complete`

use std::sync::Arc;

use serde::Serialize;

use super::options::{Format, Sources};
use super::output::{Failure, JSON_VERSION, json};
use super::places::Place;
use super::report::Report;
use crate::analysis::{Cycle, Tightness};
use crate::completion::{Cases, Extent, Reading, Status};
use crate::ide::Cancel;
use crate::ide::conditions::Condition;
use crate::ide::specification::{Specification, render};
use crate::ide::support::pen::Pen;
use crate::logic::{Level, Notation};
use crate::syntax::ast::Predicate;
use crate::workspace::Snapshot;

#[derive(clap::Args)]
pub struct Options {
    /// How far to simplify
    #[arg(long, value_enum, default_value_t)]
    level: Level,
    /// How to write formulas
    #[arg(long, value_enum, default_value_t)]
    notation: Notation,
    /// Only this predicate; may be repeated
    #[arg(long = "predicate", value_name = "NAME/ARITY", allow_hyphen_values = true)]
    predicates: Vec<Predicate>,
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    sources: Sources,
}

#[derive(Serialize)]
struct Completion<'a> {
    version: u32,
    tightness: Tightness,
    horizon: Option<&'static str>,
    predicates: Vec<Named>,
    constraints: Vec<Placed<'a>>,
    objectives: Vec<Placed<'a>>,
    cycles: &'a [Arc<Cycle>],
    notes: Vec<String>,
}

#[derive(Serialize)]
struct Named {
    name: Predicate,
    #[serde(flatten)]
    formulas: Formulas,
    /// The same definition, split by pattern.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    cases: Vec<Patterned>,
}

#[derive(Serialize)]
struct Patterned {
    /// `None` for the atoms that fit no pattern.
    pattern: Option<String>,
    #[serde(flatten)]
    formulas: Formulas,
}

#[derive(Serialize)]
struct Placed<'a> {
    #[serde(flatten)]
    place: Place,
    comment: Option<&'a str>,
    #[serde(flatten)]
    formulas: Formulas,
}

#[derive(Serialize)]
struct Formulas {
    status: Status,
    formulas: Vec<String>,
    notes: Vec<String>,
}

pub fn run(options: Options) -> Result<bool, Failure> {
    let snapshot = options.sources.load()?;
    options.format.print(&output(snapshot, &options)?)?;
    Ok(Report::of(snapshot).warn())
}

fn output(snapshot: &Snapshot, options: &Options) -> Result<String, Failure> {
    let entries = options.predicates.iter().map(|&predicate| {
        snapshot.program.entry(predicate).ok_or_else(|| format!("the program has no {predicate}"))
    });
    let specification = match entries.collect::<Result<Vec<_>, _>>()?.as_slice() {
        [] => Specification::of(snapshot, options.level, &Cancel::default()),
        entries => Specification::about(snapshot, options.level, entries),
    };
    Ok(match options.format {
        Format::Text => render(&specification, options.notation).text,
        Format::Json => json(&completion(&specification, options)),
    })
}

fn completion<'a>(specification: &'a Specification, options: &Options) -> Completion<'a> {
    let snapshot = specification.snapshot;
    let pen = Pen::new(&snapshot.program, options.notation);
    let formulas = |reading: &Reading| Formulas {
        status: reading.status,
        formulas: reading.claims.iter().map(|claim| pen.print(&claim.sentence, None)).collect(),
        notes: reading.all_notes().cloned().collect(),
    };
    let placed = |condition: &'a Condition| Placed {
        place: Place::of(snapshot, condition.location),
        comment: condition.comment.as_deref(),
        formulas: formulas(&condition.reading),
    };
    let cases = |predicate| {
        let entry = snapshot.program.entry(predicate)?;
        let Cases { cases, rest, .. } = snapshot.cases(entry, options.level, Extent::Full)?;
        let all = cases.into_iter().map(|it| (Some(it.pattern), it.reading)).chain([(None, rest)]);
        Some(all.map(|(pattern, it)| Patterned { pattern, formulas: formulas(&it) }).collect())
    };
    let conditions = || specification.conditions.iter();
    Completion {
        version: JSON_VERSION,
        tightness: specification.tightness,
        horizon: snapshot.program.horizon().map(|name| name.as_str()),
        predicates: specification.definitions(|it| Named {
            name: it.predicate,
            formulas: formulas(&it.reading),
            cases: cases(it.predicate).unwrap_or_default(),
        }),
        constraints: conditions().filter(|it| !it.is_objective()).map(placed).collect(),
        objectives: conditions().filter(|it| it.is_objective()).map(placed).collect(),
        cycles: &specification.cycles,
        notes: specification.notes(),
    }
}
