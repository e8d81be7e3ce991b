//! The parameters of all views. Each reads those that concern it.

use serde::Deserialize;
use tower_lsp::lsp_types::{Position, TextDocumentIdentifier};

use crate::ide::Settings;
use crate::logic::{Level, Notation};
use crate::lsp::request::Context;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Params {
    pub text_document: TextDocumentIdentifier,
    pub position: Option<Position>,
    level: Option<Level>,
    notation: Option<Notation>,
    width: Option<usize>,
    pub entry: Option<String>,
    pub limit: Option<usize>,
    pub predicate: Option<String>,
    pub depth: Option<usize>,
    pub expanded: Option<Vec<String>>,
    pub search: Option<String>,
}

impl Params {
    pub fn settings(&self, Context { settings, .. }: &Context) -> Settings {
        let level = self.level.unwrap_or(settings.level);
        Settings { level, notation: self.notation.unwrap_or(settings.notation), ..*settings }
    }

    pub fn width(&self) -> Option<usize> {
        self.width.map(|width| width.clamp(20, 1_000))
    }
}
