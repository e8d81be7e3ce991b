//! `gringo-ls prove`

use itertools::Itertools;
use serde::Serialize;

use super::options::{Format, Solving, Sources};
use super::output::{Failure, JSON_VERSION, json, print, print_text};
use super::places::Place;
use super::report::Report;
use crate::cancel::Cancel;
use crate::claims::{self, Annotation};
use crate::ide::support::words::shortened;
use crate::program::Location;
use crate::prove::{
    self, Counterexample, Dialect, Means, Memory, Outcome, Printed, Programs, Verdict,
};
use crate::solvers::Solvers;
use crate::syntax::Name;
use crate::workspace::Snapshot;

/// The text shows so many of the statements that a proof used, and so much of each.
const USED: usize = 12;
const WIDTH: usize = 70;

/// So many characters show of the hidden atoms of each of two programs.
const HIDDEN: usize = 240;

#[derive(clap::Args)]
pub struct Options {
    /// Print the problems for another prover, and decide nothing
    #[arg(long, value_enum, value_name = "LANGUAGE", conflicts_with_all = ["format", "time_limit"])]
    emit: Option<Dialect>,
    #[command(flatten)]
    solving: Solving,
    #[command(flatten)]
    sources: Sources,
}

#[derive(Serialize)]
struct Claims {
    version: u32,
    claims: Vec<Claim>,
}

#[derive(Serialize)]
struct Claim {
    name: Option<String>,
    #[serde(flatten)]
    place: Place,
    verdict: Outcome,
    reason: String,
    used: Vec<Place>,
    counterexample: Option<Counterexample>,
}

pub fn run(Options { emit, solving, sources }: Options) -> Result<bool, Failure> {
    let with_instance = sources.load()?;
    let snapshot = &*with_instance.without_instance();
    let is_sound = Report::of(snapshot).warn();
    if let Some(dialect) = emit {
        return print(&problems(snapshot, dialect)?).map(|()| is_sound);
    }
    let (mut claims, mut printed) = (Vec::new(), Ok(()));
    let ending = with_means(&solving, |means| {
        prove::prove(with_instance, means, &Memory::default(), &mut |claim, verdict| {
            if solving.format == Format::Text && printed.is_ok() {
                printed = print_text(&text(snapshot, claim, &verdict));
            }
            claims.push(Claim {
                name: claim.name.as_ref().map(Name::to_string),
                place: Place::of(snapshot, claim.location),
                verdict: verdict.outcome,
                reason: verdict.reason,
                used: verdict.used.iter().map(|&it| Place::of(snapshot, it)).collect(),
                counterexample: verdict.counterexample,
            });
        })
    });
    printed?;
    let passes = !claims.is_empty() && claims.iter().all(|it| it.verdict == Outcome::Proved);
    let is_open = claims.iter().any(|claim| claim.verdict == Outcome::Unknown);
    solving.format.print(&match solving.format {
        Format::Text => summary(&claims),
        Format::Json => json(&Claims { version: JSON_VERSION, claims }),
    })?;
    match ending {
        Err(missing) if is_open => Err(missing.to_string()),
        _ => Ok(passes && is_sound),
    }
}

/// No script runs, so that a check in CI runs no code of the program.
pub(super) fn with_means<T>(solving: &Solving, work: impl FnOnce(&Means) -> T) -> T {
    let time_limit = solving.time_limit.unwrap_or(prove::TIME_LIMIT);
    work(&Means {
        solvers: &Solvers::default(),
        time_limit,
        scripts: false,
        cancel: &Cancel::default(),
    })
}

fn place(snapshot: &Snapshot, location: Location) -> String {
    let Place { file, line, .. } = Place::of(snapshot, location);
    format!("{file}:{line}")
}

fn title(claim: &Annotation) -> String {
    claim.name.map_or_else(|| shortened(claim.text.clone(), WIDTH), |name| name.to_string())
}

fn text(snapshot: &Snapshot, claim: &Annotation, verdict: &Verdict) -> String {
    let used = verdict.used.iter().take(USED).map(|&location| {
        let source = snapshot.program.source(location.file).slice(location.span);
        let statement = shortened(source.split_whitespace().join(" "), WIDTH);
        format!("  uses {}  {statement}\n", place(snapshot, location))
    });
    let more = verdict.used.len().checked_sub(USED).filter(|&more| more > 0);
    let used = used.chain(more.map(|more| format!("  and {more} more\n"))).join("");
    let heading = format!(
        "{}: {}: {}",
        place(snapshot, claim.location),
        verdict.outcome.word(),
        title(claim)
    );
    format!("{heading}\n{}{}{used}\n", details(verdict), in_words(snapshot, verdict))
}

/// The atoms of a counterexample for which the author has words.
fn in_words(snapshot: &Snapshot, verdict: &Verdict) -> String {
    let wording = claims::wording(&snapshot.program);
    let atoms = verdict.counterexample.iter().flat_map(|example| &example.answer);
    match atoms.filter_map(|atom| wording.literal(atom)).join("; ") {
        none if none.is_empty() => none,
        words => wrapped("  in words:   ", &words),
    }
}

fn wrapped(first: &str, text: &str) -> String {
    let later = " ".repeat(first.len());
    let options = textwrap::Options::new(100).initial_indent(first).subsequent_indent(&later);
    let options = options.break_words(false).word_splitter(textwrap::WordSplitter::NoHyphenation);
    textwrap::fill(text, options) + "\n"
}

/// The reason and the counterexample, indented.
pub(super) fn details(verdict: &Verdict) -> String {
    let mut lines = wrapped("  ", &verdict.reason);
    if let Some(example) = &verdict.counterexample {
        let constants = example.constants.iter().map(|(name, value)| format!("-c {name}={value}"));
        let facts = example.facts.iter().map(|fact| format!("{fact}."));
        let mut rows = vec![
            ("  constants:  ", constants.format(" ").to_string()),
            ("  facts:      ", facts.format(" ").to_string()),
            ("  rules:      ", example.rules.join(" ")),
        ];
        match &example.programs {
            Some(programs) => rows.extend(behaviours(programs)),
            None => rows.push(("  answer set: ", format!("{{{}}}", example.answer.join(" ")))),
        }
        lines.extend(
            rows.iter().filter(|(_, it)| !it.is_empty()).map(|(label, it)| wrapped(label, it)),
        );
    }
    lines
}

/// What two programs show comes first, one above the other.
fn behaviours(programs: &Programs) -> Vec<(&'static str, String)> {
    let (mut shown, mut hidden) = (Vec::new(), Vec::new());
    let labels = [["  old shows:  ", "  old hides:  "], ["  new shows:  ", "  new hides:  "]];
    for ((_, answer), [shows, hides]) in programs.named().into_iter().zip(labels) {
        let Some(answer) = answer else {
            shown.push((shows, "no answer set".into()));
            continue;
        };
        let costs = programs.costs(answer).map(|it| format!(" at cost {it}")).unwrap_or_default();
        shown.push((shows, format!("{{{}}}{costs}", answer.shown.join(" "))));
        hidden.push((hides, shortened(answer.hidden.join(" "), HIDDEN)));
    }
    [shown, hidden].concat()
}

fn summary(claims: &[Claim]) -> String {
    if claims.is_empty() {
        return "no claims: write one in a comment, such as `%@ claim :- p(X), not q(X).`\n".into();
    }
    let outcomes = [Outcome::Proved, Outcome::Refuted, Outcome::Vacuous, Outcome::Unknown];
    let counts = outcomes.map(|it| (claims.iter().filter(|claim| claim.verdict == it).count(), it));
    let counts = counts.iter().filter(|(count, _)| *count > 0);
    counts.map(|(count, outcome)| format!("{count} {}", outcome.word())).join(", ") + "\n"
}

/// Each problem starts with a comment, at which the text can be cut into files.
fn problems(snapshot: &Snapshot, dialect: Dialect) -> Result<String, Failure> {
    let (comment, between) = match dialect {
        Dialect::Smt2 => (";", "(reset)\n\n"),
        Dialect::Tptp => ("%", "\n"),
    };
    let titled = |Printed { claim, method, text }| {
        let name = format!("{}: {}", place(snapshot, claim.location), title(&claim));
        format!("{comment} problem {}, {method}\n{text}", name.replace(char::is_control, " "))
    };
    Ok(prove::problems(snapshot, dialect)?.into_iter().map(titled).join(between))
}
