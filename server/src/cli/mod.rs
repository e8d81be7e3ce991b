//! The command line, with one module for each command. docs/command-line.md describes it.

mod check;
mod compare;
mod complete;
mod draw;
mod explain;
mod format;
mod graph;
mod options;
mod output;
mod places;
mod profile;
mod prove;
mod report;
mod rewrites;
mod snippet;
mod solve;
mod tune;

use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use output::{Failure, print};

/// Shows what an answer set program means: a language server for clingo, and its command line
#[derive(Parser)]
#[command(name = "gringo-ls", version, args_conflicts_with_subcommands = true)]
struct Arguments {
    /// Run the language server on standard input and output
    #[arg(long)]
    stdio: bool,
    /// Some editors pass their process id to every server.
    #[arg(long = "clientProcessId", hide = true)]
    _client: Option<String>,
    #[command(subcommand)]
    command: Option<Command>,
}

#[derive(Subcommand)]
enum Command {
    /// Print the completed definitions and the constraints as formulas
    Complete(complete::Options),
    /// Report errors, positive cycles and likely mistakes
    Check(check::Options),
    /// Print the dependency graph
    Graph(graph::Options),
    /// Find answer sets with clingo
    Solve(solve::Options),
    /// Say why there is no answer set, or why an atom is true or false
    Explain(explain::Options),
    /// Prove or refute the claims in a program's comments
    Prove(prove::Options),
    /// Tell whether two programs have the same answer sets on every instance
    Compare(compare::Options),
    /// Tell which statements make grounding slow, and why
    Profile(profile::Options),
    /// Rewrite the costly statements, with the measured gain and a proof
    Tune(tune::Options),
    /// List each rewrite that fits, without measuring it
    #[command(hide = true)]
    Rewrites(rewrites::Options),
    /// Lay out files in one style
    Format(format::Options),
}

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
    match command {
        Command::Complete(options) => complete::run(options),
        Command::Check(options) => check::run(options),
        Command::Graph(options) => graph::run(options),
        Command::Solve(options) => solve::run(options),
        Command::Explain(options) => explain::run(options),
        Command::Prove(options) => prove::run(options),
        Command::Compare(options) => compare::run(options),
        Command::Profile(options) => profile::run(options),
        Command::Tune(options) => tune::run(options),
        Command::Rewrites(options) => rewrites::run(options),
        Command::Format(options) => format::run(options),
    }
}
