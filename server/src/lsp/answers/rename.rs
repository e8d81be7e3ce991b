//! Renaming, and edits across files.

use itertools::Itertools;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::*;

use crate::ide::{Edit, rename};
use crate::lsp::request::{Context, failure};

pub fn prepare_rename(context: &Context, position: Position) -> Option<PrepareRenameResponse> {
    let span = rename::prepare(&context.snapshot, context.cursor(position))?;
    Some(PrepareRenameResponse::Range(context.range(span)))
}

pub fn rename(context: &Context, position: Position, name: &str) -> Result<WorkspaceEdit> {
    match rename::rename(&context.snapshot, context.cursor(position), name) {
        Ok(edits) => Ok(workspace_edit(context, edits)),
        Err(why) => Err(failure(format!("Cannot rename: {why}."))),
    }
}

pub fn workspace_edit(context: &Context, edits: Vec<Edit>) -> WorkspaceEdit {
    let by_file = edits.into_iter().into_group_map_by(|edit| edit.location.file);
    let changes = by_file.into_iter().filter_map(|(file, edits)| {
        let edits =
            edits.into_iter().map(|edit| TextEdit::new(context.range_of(edit.location), edit.text));
        Some((context.uri(file)?, edits.collect()))
    });
    WorkspaceEdit::new(changes.collect())
}
