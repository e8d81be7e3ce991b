//! `gringo-ls compare`

use std::path::PathBuf;

use serde::Serialize;

use super::options::{Constants, Format, Solving};
use super::output::{Failure, JSON_VERSION, json};
use super::prove::{details, with_means};
use super::report::Report;
use crate::prove::{self, Counterexample, Outcome, Rules};
use crate::workspace::Snapshot;

#[derive(clap::Args)]
pub struct Options {
    /// Ask whether the new rules may replace the old ones in any program
    #[arg(long)]
    strong: bool,
    #[command(flatten)]
    solving: Solving,
    #[command(flatten)]
    constants: Constants,
    /// One program; `-` is standard input
    old: PathBuf,
    /// The other
    new: PathBuf,
}

#[derive(Serialize)]
struct Comparison<'a> {
    version: u32,
    verdict: Outcome,
    reason: &'a str,
    counterexample: Option<&'a Counterexample>,
}

pub fn run(Options { strong, solving, constants, old, new }: Options) -> Result<bool, Failure> {
    if old == new && old.as_os_str() == "-" {
        return Err("only one of the two programs can come from standard input".into());
    }
    let (old, new) = (constants.load(&[old])?, constants.load(&[new])?);
    let encodings = [old, new].map(Snapshot::without_instance);
    let are_sound = Report::of(&encodings[0]).warn() & Report::of(&encodings[1]).warn();
    let (verdict, ending) = with_means(&solving, |means| match strong {
        true => {
            prove::compare_strongly(&Rules::all(&encodings[0]), &Rules::all(&encodings[1]), means)
        }
        false => prove::compare(old, new, means),
    });
    solving.format.print(&match solving.format {
        Format::Text => format!("{}\n{}", verdict.outcome.word(), details(&verdict)),
        Format::Json => json(&Comparison {
            version: JSON_VERSION,
            verdict: verdict.outcome,
            reason: &verdict.reason,
            counterexample: verdict.counterexample.as_ref(),
        }),
    })?;
    match ending {
        Err(missing) if verdict.outcome == Outcome::Unknown => Err(missing.to_string()),
        _ => Ok(are_sound && verdict.outcome == Outcome::Equivalent),
    }
}
