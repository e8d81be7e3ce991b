//! `gringo-ls check`

use clap::{Args, ValueEnum};

use super::options::{Format, Sources};
use super::output::{Failure, json, print};
use super::report::Report;

#[derive(Args)]
pub struct Options {
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// Exit with status 1 on these too
    #[arg(long, value_enum)]
    deny: Option<Denied>,
    #[command(flatten)]
    sources: Sources,
}

#[derive(Clone, Copy, ValueEnum)]
enum Denied {
    Warnings,
}

pub fn run(options: Options) -> Result<bool, Failure> {
    let report = Report::of(options.sources.load()?);
    print(&match options.format {
        Format::Json => json(&report),
        Format::Text => report.text(),
    })?;
    Ok(report.passes(options.deny.is_some()))
}
