//! The command line. docs/command-line.md describes it.

mod arguments;
mod check;
mod complete;
mod graph;
mod places;
mod snippet;

use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use serde::Serialize;

use crate::ide::diagnostics::diagnostics;
use crate::workspace::{self, Input, Snapshot};
use arguments::{Arguments, Command, Sources};
use check::Report;

/// The version of the JSON formats.
const JSON_VERSION: u32 = 1;

/// Why a command ends with status 2.
type Failure = String;

pub fn run() -> ExitCode {
    let Arguments { command, stdio, .. } = Arguments::parse();
    let outcome = match command {
        Some(command) => execute(command),
        None if stdio || !io::stdin().is_terminal() => return crate::lsp::serve(),
        None => print(&Arguments::command().render_help().to_string()).map(|()| true),
    };
    match outcome {
        Ok(passes) => ExitCode::from(u8::from(!passes)),
        Err(failure) => {
            _ = writeln!(io::stderr(), "gringo-ls: {failure}");
            ExitCode::from(2)
        }
    }
}

/// Returns whether the program passes.
fn execute(command: Command) -> Result<bool, Failure> {
    let snapshot = load(command.sources())?;
    let report = Report::new(&snapshot, diagnostics(&snapshot));
    let output = match &command {
        Command::Check(options) => check::output(&report, options.format),
        Command::Complete(options) => complete::output(&snapshot, options)?,
        Command::Graph(options) => graph::output(&snapshot, options.format),
    };
    print(&output)?;
    let passes = match command {
        Command::Check(options) => report.passes(options.deny.is_some()),
        _ => {
            _ = io::stderr().write_all(report.obstacles().as_bytes());
            report.passes(false)
        }
    };
    // The process is about to end, and freeing a large program takes as long as indexing it.
    std::mem::forget(snapshot);
    Ok(passes)
}

fn load(Sources { files, constants }: &Sources) -> Result<Snapshot, Failure> {
    let directory = std::env::current_dir()
        .map_err(|error| format!("cannot find the working directory: {error}"))?;
    let inputs = files.iter().map(|name| {
        Input::read(name, &directory)
            .map_err(|error| format!("cannot read {}: {error}", name.display()))
    });
    Ok(workspace::load(inputs.collect::<Result<_, _>>()?, constants.clone(), &directory))
}

/// A reader that leaves early, as `head` does, is no failure.
fn print(output: &str) -> Result<(), Failure> {
    let mut stdout = io::stdout().lock();
    match stdout.write_all(output.as_bytes()).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(format!("cannot write the output: {error}"))
        }
        _ => Ok(()),
    }
}

fn json(value: &impl Serialize) -> String {
    serde_json::to_string_pretty(value).expect("all keys are strings") + "\n"
}
