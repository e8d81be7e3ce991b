//! The client's documents, as buffers of the workspace.

use std::path::PathBuf;

use rustc_hash::FxHashMap;
use tower_lsp::lsp_types::{DidChangeTextDocumentParams, TextDocumentItem, Url};

use super::positions::Encoding;
use crate::syntax::{Change, SourceFile};
use crate::workspace::{Buffer, File, FileKey, View, Workspace};

#[derive(Default)]
pub struct Documents {
    pub workspace: Workspace,
    /// By decoded path, because clients differ in how they escape a URI.
    keys: FxHashMap<PathBuf, FileKey>,
}

impl Documents {
    pub fn open(&mut self, TextDocumentItem { uri, version, text, .. }: TextDocumentItem) {
        self.close(&uri);
        let buffer = Buffer { name: uri.as_str().into(), version };
        self.keys.insert(identity(&uri), self.workspace.open(buffer, path_of(&uri), &text));
    }

    pub fn close(&mut self, uri: &Url) -> Option<FileKey> {
        self.keys.remove(&identity(uri)).inspect(|key| self.workspace.close(key))
    }

    pub fn change(&mut self, params: DidChangeTextDocumentParams, encoding: Encoding) {
        let version = params.text_document.version;
        let Some(key) = self.keys.get(&identity(&params.text_document.uri)) else { return };
        if params.content_changes.is_empty() {
            self.workspace.edit(key, version, |_| Change::default());
        }
        for change in params.content_changes {
            self.workspace.edit(key, version, |source: &mut SourceFile| match change.range {
                Some(range) => {
                    source.edit(encoding.span(source.text(), range).range(), &change.text)
                }
                None => source.set_text(&change.text),
            });
        }
    }

    pub fn view(&self, uri: &Url) -> Option<View> {
        self.workspace.view(self.keys.get(&identity(uri))?)
    }

    /// For one that is not open, the key that it would get.
    pub fn key(&self, uri: &Url) -> FileKey {
        let unopened =
            || path_of(uri).map_or_else(|| FileKey::named(uri.as_str()), |it| FileKey::of(&it));
        self.keys.get(&identity(uri)).cloned().unwrap_or_else(unopened)
    }
}

pub fn path_of(uri: &Url) -> Option<PathBuf> {
    uri.to_file_path().ok().filter(|path| uri.scheme() == "file" && path.file_name().is_some())
}

/// The client's own URI, if the file is open.
pub fn uri_of(file: &File) -> Option<Url> {
    match &file.buffer {
        Some(buffer) => Url::parse(&buffer.name).ok(),
        None => Url::from_file_path(file.path.as_ref()?).ok(),
    }
}

fn identity(uri: &Url) -> PathBuf {
    path_of(uri).unwrap_or_else(|| uri.as_str().into())
}
