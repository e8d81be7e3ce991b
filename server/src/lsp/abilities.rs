//! What the client can do.

use serde_json::{Value, json};
use tower_lsp::lsp_types::ClientCapabilities;

use super::positions::Encoding;

#[derive(Clone, Copy, Debug, Default)]
pub struct Abilities {
    pub encoding: Encoding,
    pub markdown: bool,
    /// Whether a hover may link to a command of the client.
    pub command_links: bool,
    pub snippets: bool,
    pub symbol_tree: bool,
    pub label_offsets: bool,
    pub action_literals: bool,
    pub prepares_rename: bool,
    pub versioned_edits: bool,
    pub progress: bool,
    pub watches_files: bool,
    pub gives_configuration: bool,
    pub refreshes_lenses: bool,
    pub refreshes_tokens: bool,
}

/// tower-lsp refuses an `initialize` with a kind that it does not know, although the protocol lets
/// clients name newer ones. So the capabilities pass it unread, in the one field that takes anything.
pub fn shelter(params: &mut Value) {
    if let Some(fields) = params.as_object_mut() {
        let capabilities = json!({"experimental": fields.remove("capabilities")});
        fields.insert("capabilities".into(), capabilities);
        fields.remove("trace");
    }
}

impl Abilities {
    /// For capabilities that went through [`shelter`].
    pub fn of(client: ClientCapabilities) -> Self {
        let client = client.experimental.unwrap_or_default();
        let has = |path| client.pointer(path).is_some_and(|value| value == true);
        let lists =
            |path, item: &str| Some(client.pointer(path)?.as_array()?.iter().any(|it| it == item));
        Self {
            encoding: match lists("/general/positionEncodings", "utf-8") {
                Some(true) => Encoding::Utf8,
                _ => Encoding::Utf16,
            },
            markdown: lists("/textDocument/hover/contentFormat", "markdown").unwrap_or(false),
            command_links: has("/experimental/commandLinks"),
            snippets: has("/textDocument/completion/completionItem/snippetSupport"),
            symbol_tree: has("/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport"),
            label_offsets: has(
                "/textDocument/signatureHelp/signatureInformation/parameterInformation/labelOffsetSupport",
            ),
            action_literals: client
                .pointer("/textDocument/codeAction/codeActionLiteralSupport")
                .is_some(),
            prepares_rename: has("/textDocument/rename/prepareSupport"),
            versioned_edits: has("/workspace/workspaceEdit/documentChanges"),
            progress: has("/window/workDoneProgress"),
            watches_files: has("/workspace/didChangeWatchedFiles/dynamicRegistration"),
            gives_configuration: has("/workspace/configuration"),
            refreshes_lenses: has("/workspace/codeLens/refreshSupport"),
            refreshes_tokens: has("/workspace/semanticTokens/refreshSupport"),
        }
    }
}
