//! Suggestions, signature help and renaming.

use itertools::Itertools;
use tower_lsp::jsonrpc::{Error, ErrorCode, Result};
use tower_lsp::lsp_types::*;

use crate::ide::signature::{self, Signature};
use crate::ide::suggest::{Suggestion, SuggestionKind, suggest};
use crate::ide::{Edit, rename};
use crate::lsp::request::Context;

const REQUEST_FAILED: ErrorCode = ErrorCode::ServerError(-32803);

pub fn suggestions(context: &Context, position: Position) -> Option<CompletionResponse> {
    let all = suggest(&context.snapshot, context.cursor(position));
    let range = context.range(all.span);
    let items = all.items.into_iter().map(|it| suggestion(it, range, context.abilities.snippets));
    Some(CompletionList { is_incomplete: all.is_incomplete, items: items.collect() }.into())
}

fn suggestion(suggestion: Suggestion, range: Range, snippets: bool) -> CompletionItem {
    let Suggestion { label, kind, text, parameters, documentation } = suggestion;
    let detail = (!parameters.is_empty()).then(|| format!("{text}({})", parameters.join(", ")));
    let is_snippet = snippets && detail.is_some();
    let stop = |(name, number): (&String, usize)| {
        format!(
            "${{{number}:{}}}",
            name.replace('\\', r"\\").replace('$', r"\$").replace('}', r"\}")
        )
    };
    let new_text = match is_snippet {
        true => format!("{text}({})", parameters.iter().zip(1..).map(stop).join(", ")),
        false => text.clone(),
    };
    CompletionItem {
        label,
        kind: Some(match kind {
            SuggestionKind::Predicate => CompletionItemKind::FUNCTION,
            SuggestionKind::Variable => CompletionItemKind::VARIABLE,
            SuggestionKind::Constant => CompletionItemKind::CONSTANT,
            SuggestionKind::Keyword => CompletionItemKind::KEYWORD,
        }),
        detail,
        documentation: documentation.map(Documentation::String),
        filter_text: Some(text.trim_start_matches('-').to_owned()),
        insert_text_format: is_snippet.then_some(InsertTextFormat::SNIPPET),
        text_edit: Some(TextEdit { range, new_text }.into()),
        ..CompletionItem::default()
    }
}

pub fn signature_help(context: &Context, position: Position) -> Option<SignatureHelp> {
    let help = signature::help(&context.snapshot, context.cursor(position))?;
    let width = |text: &str| context.abilities.encoding.width(text);
    let describe = |Signature { name, parameters, documentation }| {
        let mut start = width(&name) + 1;
        let places = parameters.iter().map(|parameter| {
            let label = ParameterLabel::LabelOffsets([start, start + width(parameter)]);
            start += width(parameter) + width(", ");
            ParameterInformation { label, documentation: None }
        });
        SignatureInformation {
            parameters: Some(places.collect()),
            label: format!("{name}({})", parameters.join(", ")),
            documentation: documentation.map(Documentation::String),
            active_parameter: None,
        }
    };
    Some(SignatureHelp {
        signatures: help.signatures.into_iter().map(describe).collect(),
        active_signature: Some(help.active as u32),
        active_parameter: Some(help.argument as u32),
    })
}

pub fn prepare_rename(context: &Context, position: Position) -> Option<PrepareRenameResponse> {
    let span = rename::prepare(&context.snapshot, context.cursor(position))?;
    Some(PrepareRenameResponse::Range(context.range(span)))
}

pub fn rename(context: &Context, position: Position, name: &str) -> Result<WorkspaceEdit> {
    match rename::rename(&context.snapshot, context.cursor(position), name) {
        Ok(edits) => Ok(workspace_edit(context, edits)),
        Err(why) => Err(Error {
            code: REQUEST_FAILED,
            message: format!("Cannot rename: {why}.").into(),
            data: None,
        }),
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
