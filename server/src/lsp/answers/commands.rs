//! Commands of the server and of its clients.

use serde_json::Value;
use tower_lsp::lsp_types::Command;

/// The server asks the client to apply the argument.
pub const APPLY_EDIT: &str = "gringo-ls.applyEdit";

/// The server writes the setting into the project's configuration.
pub const ALLOW_RECURSION: &str = "gringo-ls.allowRecursion";

/// Each of ours has one argument.
pub fn command(title: &str, name: &str, argument: Value) -> Command {
    Command::new(title.into(), name.into(), Some(vec![argument]))
}
