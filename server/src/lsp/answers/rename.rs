//! Renaming, and edits across files.

use itertools::Itertools;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::*;

use crate::ide::Edit;
use crate::ide::rename::{self, FileEdits, Renaming};
use crate::lsp::abilities::Abilities;
use crate::lsp::documents::uri_of;
use crate::lsp::request::{Context, failure};
use crate::workspace::Project;

pub fn prepare_rename(context: &Context, position: Position) -> Option<PrepareRenameResponse> {
    let span = rename::prepare(&context.snapshot, context.cursor(position))?;
    Some(PrepareRenameResponse::Range(context.range(span)))
}

/// The edit, with a warning for the user if it may be incomplete.
pub fn rename(
    context: &Context,
    mut project: Project,
    position: Position,
    name: &str,
) -> Result<(WorkspaceEdit, Option<&'static str>)> {
    const CUT: &str = "The project is too large to search in full, so the rename may have missed \
                       files far from this one. Search for the old name to be sure.";
    let Context { snapshot, cancel, abilities, .. } = context;
    match rename::everywhere(&mut project, snapshot, context.cursor(position), name, cancel) {
        Ok(Renaming { files, is_cut }) => {
            Ok((across_files(*abilities, files), is_cut.then_some(CUT)))
        }
        Err(why) => Err(failure(format!("Cannot rename: {why}."))),
    }
}

pub fn workspace_edit(context: &Context, edits: Vec<Edit>) -> WorkspaceEdit {
    across_files(context.abilities, rename::by_file(&context.snapshot, edits))
}

/// With versions, a client can refuse the edits of a document that has changed since.
fn across_files(abilities: Abilities, files: Vec<FileEdits>) -> WorkspaceEdit {
    let documents = files.into_iter().filter_map(|FileEdits { file, text, edits }| {
        let edits = edits
            .into_iter()
            .map(|(span, new)| TextEdit::new(abilities.encoding.range(&text, span), new));
        Some((uri_of(&file)?, file.buffer.map(|it| it.version), edits.collect_vec()))
    });
    if !abilities.versioned_edits {
        return WorkspaceEdit::new(documents.map(|(uri, _, edits)| (uri, edits)).collect());
    }
    let versioned = documents.map(|(uri, version, edits)| TextDocumentEdit {
        text_document: OptionalVersionedTextDocumentIdentifier { uri, version },
        edits: edits.into_iter().map(OneOf::Left).collect(),
    });
    WorkspaceEdit {
        document_changes: Some(DocumentChanges::Edits(versioned.collect())),
        ..WorkspaceEdit::default()
    }
}
