//! The flags that several commands take.

use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, ValueEnum};

use super::output::{Failure, print, print_text};
use crate::doors::files::working_folder;
use crate::workspace::{self, Input, Snapshot, check_constant};

#[derive(Args)]
pub struct Sources {
    #[command(flatten)]
    pub constants: Constants,
    /// The files of one program; `-` is standard input
    #[arg(required = true, value_name = "FILE")]
    pub files: Vec<PathBuf>,
}

#[derive(Args)]
pub struct Constants {
    /// Set a constant, as for clingo
    #[arg(short = 'c', long = "const", value_name = "NAME=TERM", value_parser = constant)]
    pub values: Vec<(String, String)>,
}

/// For the commands that run a solver.
#[derive(Args)]
pub struct Solving {
    #[arg(long, value_enum, default_value_t)]
    pub format: Format,
    /// Give up after this time
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub time_limit: Option<Duration>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum Format {
    #[default]
    Text,
    Json,
}

impl Sources {
    pub fn load(&self) -> Result<&'static Snapshot, Failure> {
        self.constants.load(&self.files)
    }
}

impl Constants {
    /// The program is never freed: the process is about to end, and freeing a large one takes as
    /// long as indexing it.
    pub fn load(&self, files: &[PathBuf]) -> Result<&'static Snapshot, Failure> {
        let directory = working_folder()
            .map_err(|error| format!("cannot find the working directory: {error}"))?;
        let inputs = files.iter().map(|name| {
            Input::read(name, &directory)
                .map_err(|error| format!("cannot read {}: {error}", name.display()))
        });
        let inputs = inputs.collect::<Result<_, _>>()?;
        Ok(Box::leak(Box::new(workspace::load(inputs, self.values.clone(), &directory))))
    }
}

impl Format {
    /// Prints output of this format.
    pub fn print(self, output: &str) -> Result<(), Failure> {
        if self == Self::Text { print_text(output) } else { print(output) }
    }
}

fn constant(text: &str) -> Result<(String, String), String> {
    let (name, value) =
        text.split_once('=').ok_or("a constant is set as name=term, such as n=8")?;
    check_constant(name.trim(), value).map(|()| (name.trim().to_owned(), value.to_owned()))
}

fn seconds(text: &str) -> Result<Duration, String> {
    /// Any deadline within it fits the system's clock.
    const YEAR: f64 = 365.0 * 24.0 * 3600.0;
    let number = text.parse::<f64>().ok().filter(|&it| it > 0.0);
    let limit = number.map(|it| Duration::from_secs_f64(it.min(YEAR)));
    limit.ok_or_else(|| "a time limit is a number of seconds above 0, such as 10 or 0.5".into())
}
