use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};

use crate::logic::{Level, Notation};
use crate::syntax::ast::Predicate;
use crate::workspace::check_constant;

/// Shows what an answer set program means: a language server for clingo, and its command line
#[derive(Parser)]
#[command(name = "gringo-ls", version, args_conflicts_with_subcommands = true)]
pub struct Arguments {
    /// Run the language server on standard input and output
    #[arg(long)]
    pub stdio: bool,
    /// Some editors pass their process id to every server.
    #[arg(long = "clientProcessId", hide = true)]
    _client: Option<String>,
    #[command(subcommand)]
    pub command: Option<Command>,
}

#[derive(Subcommand)]
pub enum Command {
    /// Print the completed definitions and the constraints as formulas
    Complete(Complete),
    /// Report errors, positive cycles and likely mistakes
    Check(Check),
    /// Print the dependency graph
    Graph(Graph),
}

#[derive(Args)]
pub struct Complete {
    /// How far to simplify
    #[arg(long, value_enum, default_value_t)]
    pub level: Level,
    /// How to write formulas
    #[arg(long, value_enum, default_value_t)]
    pub notation: Notation,
    /// Only this predicate; may be repeated
    #[arg(long = "predicate", value_name = "NAME/ARITY", allow_hyphen_values = true)]
    pub predicates: Vec<Predicate>,
    #[arg(long, value_enum, default_value_t)]
    pub format: Format,
    #[command(flatten)]
    pub sources: Sources,
}

#[derive(Args)]
pub struct Check {
    #[arg(long, value_enum, default_value_t)]
    pub format: Format,
    /// Exit with status 1 on these too
    #[arg(long, value_enum)]
    pub deny: Option<Denied>,
    #[command(flatten)]
    pub sources: Sources,
}

#[derive(Args)]
pub struct Graph {
    #[arg(long, value_enum, default_value_t)]
    pub format: GraphFormat,
    #[command(flatten)]
    pub sources: Sources,
}

#[derive(Args)]
pub struct Sources {
    /// Set a constant, as for clingo
    #[arg(short = 'c', long = "const", value_name = "NAME=TERM", value_parser = constant)]
    pub constants: Vec<(String, String)>,
    /// The files of one program; `-` is standard input
    #[arg(required = true, value_name = "FILE")]
    pub files: Vec<PathBuf>,
}

#[derive(Clone, Copy, Default, ValueEnum)]
pub enum Format {
    #[default]
    Text,
    Json,
}

#[derive(Clone, Copy, Default, ValueEnum)]
pub enum GraphFormat {
    #[default]
    Dot,
    Mermaid,
    Json,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Denied {
    Warnings,
}

impl Command {
    pub fn sources(&self) -> &Sources {
        match self {
            Self::Complete(Complete { sources, .. })
            | Self::Check(Check { sources, .. })
            | Self::Graph(Graph { sources, .. }) => sources,
        }
    }
}

fn constant(text: &str) -> Result<(String, String), String> {
    let (name, value) =
        text.split_once('=').ok_or("a constant is set as name=term, such as n=8")?;
    check_constant(name.trim(), value).map(|()| (name.trim().to_owned(), value.to_owned()))
}
