//! Hovers and lenses.

use itertools::Itertools;
use serde::{Deserialize, Serialize};
use serde_json::json;
use tower_lsp::lsp_types::*;

use crate::ide::hover::Block;
use crate::ide::lens::{self, Topic};
use crate::logic::Notation;
use crate::lsp::markdown;
use crate::lsp::request::Context;

/// The data of a lens, and the argument of its command.
#[derive(Deserialize, Serialize)]
pub struct LensData {
    pub uri: Url,
    pub entry: String,
}

pub fn hover(context: &Context, position: Position) -> Option<Hover> {
    let hover =
        crate::ide::hover::hover(&context.snapshot, context.cursor(position), context.settings)?;
    let (kind, mut blocks) = match context.abilities.markdown {
        true => (
            MarkupKind::Markdown,
            hover.blocks.iter().map(|it| as_markdown(context, it)).collect_vec(),
        ),
        false => (MarkupKind::PlainText, hover.blocks.iter().map(as_plain_text).collect_vec()),
    };
    blocks.retain(|block| !block.is_empty());
    let contents = HoverContents::Markup(MarkupContent { kind, value: blocks.join("\n\n") });
    Some(Hover { contents, range: Some(context.range(hover.span)) })
}

fn as_markdown(context: &Context, block: &Block) -> String {
    match block {
        Block::Prose(text) => markdown::prose(text),
        Block::Quote(text) => markdown::escaped(text),
        Block::Code(text) => markdown::fenced("clingo", text),
        Block::Formulas(text) if context.settings.notation == Notation::Latex => {
            markdown::fenced("latex", text)
        }
        Block::Formulas(text) => markdown::fenced("gringo-formula", text),
        Block::Links(lead, targets) => {
            let mut links = targets.iter().filter_map(|(label, target)| {
                let Location { uri, range } = context.location(*target)?;
                Some(markdown::link(label, &format!("{uri}#L{}", range.start.line + 1)))
            });
            format!("{lead} {}", links.join(", "))
        }
    }
}

fn as_plain_text(block: &Block) -> String {
    match block {
        Block::Prose(text) | Block::Quote(text) | Block::Code(text) | Block::Formulas(text) => {
            text.clone()
        }
        Block::Links(lead, targets) => {
            format!("{lead} {}", targets.iter().map(|it| &it.0).join(", "))
        }
    }
}

pub fn lenses(context: &Context) -> Option<Vec<CodeLens>> {
    let uri = context.uri(context.file)?;
    let all = lens::lenses(&context.snapshot, context.file, context.settings, &context.cancel);
    let lens = |lens: lens::Lens| CodeLens {
        range: context.range(lens.span),
        command: None,
        data: Some(json!(LensData { uri: uri.clone(), entry: lens.topic.to_string() })),
    };
    Some(all.into_iter().map(lens).collect())
}

pub fn lens_command(context: &Context, data: LensData) -> Option<Command> {
    let title =
        lens::title(&context.snapshot, context.file, Topic::parse(&data.entry)?, context.settings)?;
    Some(Command::new(title, "gringo.showSpecification".into(), Some(vec![json!(data)])))
}
