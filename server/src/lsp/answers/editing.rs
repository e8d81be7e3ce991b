//! Suggestions and signature help.

use itertools::Itertools;
use tower_lsp::lsp_types::*;

use crate::ide::signature::{self, Signature};
use crate::ide::suggest::{Suggestion, SuggestionKind, suggest};
use crate::lsp::request::Context;

pub fn suggestions(context: &Context, position: Position) -> Option<CompletionResponse> {
    let all = suggest(&context.snapshot, context.cursor(position));
    let range = context.range(all.span);
    let snippets = context.abilities.snippets;
    let usable = |it: &Suggestion| snippets || !matches!(it.kind, SuggestionKind::Snippet(_));
    let items = all.items.into_iter().filter(usable).map(|it| suggestion(it, range, snippets));
    Some(CompletionList { is_incomplete: all.is_incomplete, items: items.collect() }.into())
}

fn suggestion(suggestion: Suggestion, range: Range, snippets: bool) -> CompletionItem {
    let Suggestion { label, kind, text, parameters, documentation } = suggestion;
    let detail = (!parameters.is_empty()).then(|| format!("{text}({})", parameters.join(", ")));
    let is_snippet = snippets && detail.is_some() || matches!(kind, SuggestionKind::Snippet(_));
    let stop = |(name, number): (&String, usize)| {
        format!(
            "${{{number}:{}}}",
            name.replace('\\', r"\\").replace('$', r"\$").replace('}', r"\}")
        )
    };
    let new_text = match kind {
        SuggestionKind::Snippet(template) => template.into(),
        _ if is_snippet => format!("{text}({})", parameters.iter().zip(1..).map(stop).join(", ")),
        _ => text.clone(),
    };
    CompletionItem {
        label,
        kind: Some(match kind {
            SuggestionKind::Predicate => CompletionItemKind::FUNCTION,
            SuggestionKind::Variable => CompletionItemKind::VARIABLE,
            SuggestionKind::Constant => CompletionItemKind::CONSTANT,
            SuggestionKind::Keyword => CompletionItemKind::KEYWORD,
            SuggestionKind::Snippet(_) => CompletionItemKind::SNIPPET,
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
            let label = match context.abilities.label_offsets {
                true => ParameterLabel::LabelOffsets([start, start + width(parameter)]),
                false => ParameterLabel::Simple(parameter.clone()),
            };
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
