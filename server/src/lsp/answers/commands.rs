//! Commands that a client runs.

use serde_json::Value;
use tower_lsp::lsp_types::Command;

/// Each of ours has one argument.
pub fn command(title: &str, name: &str, argument: Value) -> Command {
    Command::new(title.into(), name.into(), Some(vec![argument]))
}
