//! `gringo-ls explain`

mod json;
mod text;

use super::options::{Format, Solving, Sources};
use super::output::{self, Failure};
use super::report::Report;
use crate::cancel::Cancel;
use crate::derive::Runner;
use crate::explain::{self, Depth, Finding, Literal, Question};
use crate::ide::explain::{claim, tree};
use crate::logic::evaluate::Value;
use crate::solvers::Solvers;

#[derive(clap::Args)]
pub struct Options {
    /// Say why this atom is true or false in an answer set
    #[arg(long, value_parser = explain::atom, allow_hyphen_values = true)]
    atom: Option<Value>,
    /// Keep to answer sets with this literal, such as `p(1)` or `not q`
    #[arg(long, value_name = "LITERAL", allow_hyphen_values = true)]
    expect: Vec<Literal>,
    /// Say why nothing forbids this literal, together with any others that are given so
    #[arg(long, value_name = "LITERAL", allow_hyphen_values = true, conflicts_with_all = ["atom", "cost"])]
    unwanted: Vec<Literal>,
    /// Say what the best answer set pays for
    #[arg(long, conflicts_with = "atom")]
    cost: bool,
    /// Print all reasons, and not only the first screen
    #[arg(long)]
    full: bool,
    #[command(flatten)]
    solving: Solving,
    #[command(flatten)]
    sources: Sources,
}

/// Passes unless the result is unknown.
pub fn run(options: Options) -> Result<bool, Failure> {
    let Options { atom, expect, unwanted, cost, full, solving, sources } = options;
    let snapshot = sources.load()?;
    if !Report::of(snapshot).warn() {
        return Err("a program with errors cannot be explained".into());
    }
    let depth = if full || matches!(solving.format, Format::Json) {
        Depth::Full
    } else {
        Depth::Conclusion
    };
    let question = Question {
        atom,
        expected: expect,
        unwanted,
        asks_cost: cost,
        depth,
        ..Question::default()
    };
    let (solvers, cancel) = (Solvers::default(), Cancel::default());
    let runner = Runner::new(&solvers, solving.time_limit, true, &cancel);
    let explanation = explain::explain(snapshot, &question, runner).map_err(|it| it.to_string())?;
    let (tree, finding) = (tree(snapshot, &question, &explanation), &explanation.finding);
    let is_allowed = !question.unwanted.is_empty() && matches!(finding, Finding::Satisfiable(_));
    let claim = is_allowed.then(|| claim(snapshot, &question.unwanted));
    solving.format.print(&match solving.format {
        Format::Text => text::text(snapshot, &tree, claim, full),
        Format::Json => output::json(&json::report(snapshot, &question, finding, &tree, claim)),
    })?;
    Ok(!matches!(finding, Finding::Unknown(..)))
}
