//! Hovers and lenses.

mod markup;

use serde::{Deserialize, Serialize};
use serde_json::json;
use tower_lsp::lsp_types::*;

use crate::ide::claims;
use crate::ide::hover::{Block, Hovers};
use crate::ide::lens::{FOLLOWING, Lens, Lenses, Subject};
use crate::ide::support::results::Results;
use crate::ide::support::topic::Topic;
use crate::lsp::request::Context;
use crate::syntax::ast::Predicate;
use markup::{SHOW_SPECIFICATION, Writer};

/// What a lens is resolved by.
#[derive(Deserialize, Serialize)]
pub struct LensData {
    pub uri: Url,
    entry: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pattern: Option<u32>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    follows: bool,
}

impl Results for Context {
    fn extent(&self, predicate: Predicate) -> Option<String> {
        self.session.profiled.extent(&self.snapshot, predicate)
    }

    fn atoms(&self, predicate: Predicate) -> Option<(String, Vec<String>)> {
        self.session.solved.atoms_of(&self.snapshot, predicate)
    }
}

pub fn hover(context: &Context, position: Position) -> Option<Hover> {
    let Context { snapshot, settings, abilities, .. } = context;
    let cursor = context.cursor(position);
    let can_claim = abilities.command_links && claims::claim_this(snapshot, cursor).is_some();
    let writer = Writer { context, claim: can_claim.then_some(position) };
    let write = &|blocks: &[Block]| writer.write(blocks);
    let hovers = Hovers { snapshot, settings: *settings, results: context, write };
    let hover = hovers.at(cursor).or_else(|| {
        let (symbol, location) = claims::names::symbol_at(&snapshot.program, cursor)?;
        hovers.of_symbol(symbol, location.span, None)
    });
    let hover = hover.or_else(|| {
        let source = claims::names::source_at(&snapshot.program, cursor)?;
        let blocks = claims::showing::hover(snapshot, &source, &context.claims(), *settings)?;
        Some(hovers.of_blocks(source.location.span, blocks))
    })?;
    let kind = if abilities.markdown { MarkupKind::Markdown } else { MarkupKind::PlainText };
    let contents = HoverContents::Markup(MarkupContent { kind, value: hover.text });
    Some(Hover { contents, range: Some(context.range(hover.span)) })
}

pub fn lenses(context: &Context) -> Option<Vec<CodeLens>> {
    let uri = context.uri(context.file)?;
    let all = of_document(context, &uri).all(&context.cancel);
    let lens = |lens: Lens| CodeLens {
        range: context.range(lens.span),
        command: None,
        data: Some(json!(LensData {
            uri: uri.clone(),
            entry: lens.subject.topic.to_string(),
            pattern: lens.subject.pattern,
            follows: lens.follows,
        })),
    };
    Some(all.into_iter().map(lens).collect())
}

pub fn lens_command(context: &Context, data: LensData) -> Option<Command> {
    let title = of_document(context, &data.uri)
        .title(Subject { topic: Topic::parse(&data.entry)?, pattern: data.pattern })?;
    Some(Command::new(
        if data.follows { format!("{FOLLOWING}{title}") } else { title },
        SHOW_SPECIFICATION.into(),
        Some(vec![json!({"uri": data.uri, "entry": data.entry})]),
    ))
}

fn of_document<'a>(context: &'a Context, uri: &'a Url) -> Lenses<'a> {
    let Context { snapshot, file, settings, session, .. } = context;
    Lenses {
        snapshot,
        file: *file,
        settings: *settings,
        memory: &session.lenses,
        name: uri.as_str(),
    }
}
