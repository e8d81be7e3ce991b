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
    /// Take each file as a program of its own
    #[arg(long)]
    each: bool,
    #[command(flatten)]
    sources: Sources,
}

#[derive(Clone, Copy, ValueEnum)]
enum Denied {
    Warnings,
}

pub fn run(options: Options) -> Result<bool, Failure> {
    let Sources { constants, files } = &options.sources;
    let programs = files.chunks(if options.each { 1 } else { files.len() });
    let reports = programs.map(|files| constants.load(files).map(Report::of));
    let report = Report::merged(reports.collect::<Result<_, _>>()?);
    print(&match options.format {
        Format::Json => json(&report),
        Format::Text => report.text(),
    })?;
    Ok(report.passes(options.deny.is_some()))
}
