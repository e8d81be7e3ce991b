//! Definitions, references, highlights and the call hierarchy.

use serde::{Deserialize, Serialize};
use serde_json::json;
use tower_lsp::lsp_types::*;

use crate::ide::calls::{self, Call, Item};
use crate::ide::navigation;
use crate::lsp::request::Context;

/// The data of an item of the call hierarchy, whose own file may not be open.
#[derive(Deserialize, Serialize)]
pub struct ItemData {
    pub uri: Url,
    pub predicate: String,
}

pub fn definitions(context: &Context, position: Position) -> Option<GotoDefinitionResponse> {
    let all = navigation::definitions(&context.snapshot, context.cursor(position));
    Some(GotoDefinitionResponse::Array(
        all.into_iter().filter_map(|it| context.location(it)).collect(),
    ))
}

pub fn references(
    context: &Context,
    position: Position,
    with_definitions: bool,
) -> Option<Vec<Location>> {
    let all = navigation::references(&context.snapshot, context.cursor(position)).into_iter();
    Some(
        all.filter(|it| with_definitions || !it.defines)
            .filter_map(|it| context.location(it.location))
            .collect(),
    )
}

pub fn highlights(context: &Context, position: Position) -> Option<Vec<DocumentHighlight>> {
    let highlight = |reference: navigation::Reference| DocumentHighlight {
        range: context.range_of(reference.location),
        kind: Some(if reference.defines {
            DocumentHighlightKind::WRITE
        } else {
            DocumentHighlightKind::READ
        }),
    };
    Some(
        navigation::highlights(&context.snapshot, context.cursor(position))
            .into_iter()
            .map(highlight)
            .collect(),
    )
}

pub fn hierarchy_root(context: &Context, position: Position) -> Option<Vec<CallHierarchyItem>> {
    Some(vec![item(context, calls::item_at(&context.snapshot, context.cursor(position))?)?])
}

pub fn incoming(context: &Context, predicate: &str) -> Option<Vec<CallHierarchyIncomingCall>> {
    let all = calls::incoming(&context.snapshot, predicate.parse().ok()?).into_iter();
    let call = |call: Call| {
        let from_ranges = sites(context, &call, call.item);
        Some(CallHierarchyIncomingCall { from: item(context, call.item)?, from_ranges })
    };
    Some(all.filter_map(call).collect())
}

pub fn outgoing(context: &Context, predicate: &str) -> Option<Vec<CallHierarchyOutgoingCall>> {
    let caller = calls::item(&context.snapshot.program, predicate.parse().ok()?)?;
    let call = |call: Call| {
        let from_ranges = sites(context, &call, caller);
        Some(CallHierarchyOutgoingCall { to: item(context, call.item)?, from_ranges })
    };
    Some(
        calls::outgoing(&context.snapshot, caller.predicate).into_iter().filter_map(call).collect(),
    )
}

/// The protocol has room only for the sites in the caller's own file.
fn sites(context: &Context, call: &Call, caller: Item) -> Vec<Range> {
    let own = call.sites.iter().filter(|site| site.file == caller.name.file);
    own.map(|&site| context.range_of(site)).collect()
}

fn item(context: &Context, item: Item) -> Option<CallHierarchyItem> {
    let name = item.predicate.to_string();
    Some(CallHierarchyItem {
        data: Some(json!(ItemData { uri: context.uri(context.file)?, predicate: name.clone() })),
        name,
        kind: SymbolKind::FUNCTION,
        tags: None,
        detail: item.is_input.then(|| "input".into()),
        uri: context.uri(item.name.file)?,
        range: context.range_of(crate::program::Location { span: item.statement, ..item.name }),
        selection_range: context.range_of(item.name),
    })
}
