//! `gringo-ls explain`

use super::output::Failure;

#[derive(clap::Args)]
pub struct Options {}

pub fn run(_: Options) -> Result<bool, Failure> {
    Err("this command is not built yet".into())
}
