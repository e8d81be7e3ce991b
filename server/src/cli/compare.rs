//! `gringo-ls compare`

use std::path::PathBuf;

use serde::Serialize;

use super::options::{Constants, Format, Solving};
use super::output::{Failure, JSON_VERSION, json};
use super::prove::{details, with_means};
use super::report::Report;
use crate::prove::{self, Counterexample, Outcome};

#[derive(clap::Args)]
pub struct Options {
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

pub fn run(Options { solving, constants, old, new }: Options) -> Result<bool, Failure> {
    if old == new && old.as_os_str() == "-" {
        return Err("only one of the two programs can come from standard input".into());
    }
    let old = constants.load(&[old])?.without_instance();
    let new = constants.load(&[new])?.without_instance();
    let are_sound = Report::of(&old).warn() & Report::of(&new).warn();
    let (verdict, ending) = with_means(&solving, |means| prove::compare(&old, &new, means));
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
