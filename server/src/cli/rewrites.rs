//! `gringo-ls rewrites`, which is hidden: the tests' way to every rewrite, measured or not.

use std::path::PathBuf;

use serde::Serialize;

use super::options::Constants;
use super::output::{Failure, json, print};
use crate::tune;

#[derive(clap::Args)]
pub struct Options {
    #[command(flatten)]
    constants: Constants,
    /// Each is a program of its own
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
}

#[derive(Serialize)]
struct Rewritten {
    rewrite: &'static str,
    title: String,
    /// Of the one file that was named.
    text: String,
}

/// Prints a list for each file.
pub fn run(Options { constants, files }: Options) -> Result<bool, Failure> {
    let mut lists = Vec::new();
    for file in files {
        let snapshot = constants.load(&[file])?;
        let all = tune::obstacle(snapshot).is_none().then(|| tune::candidates(snapshot));
        let rewritten = all.into_iter().flatten().filter_map(|candidate| {
            candidate.applied(snapshot)?;
            let text =
                tune::texts(snapshot, &candidate.edits).remove(snapshot.layout.roots.first()?)?;
            Some(Rewritten { rewrite: candidate.rewrite, title: candidate.title, text })
        });
        lists.push(Vec::from_iter(rewritten));
    }
    print(&json(&lists)).map(|()| true)
}
