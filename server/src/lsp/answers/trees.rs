//! The one kind of tree that clients draw. docs/protocol/explaining.md describes it.

use serde_json::{Value, json};

use crate::ide::explain::{Row, Tree};
use crate::lsp::request::Context;

/// Gives the parameters that ask about an atom.
type Unfold<'a> = &'a dyn Fn(String) -> Value;

pub fn draw(context: &Context, tree: &Tree, unfold: Unfold) -> Value {
    json!({"title": tree.title, "notes": tree.notes, "nodes": rows(context, &tree.rows, unfold)})
}

fn rows(context: &Context, all: &[Row], unfold: Unfold) -> Value {
    let row = |row: &Row| {
        let mut node = json!({
            "label": row.label,
            "kind": row.kind,
            "expanded": row.is_expanded,
            "children": rows(context, &row.children, unfold),
        });
        let optional = [
            ("description", row.description.as_ref().map(|it| json!(it))),
            ("location", row.location.and_then(|it| context.location(it)).map(|it| json!(it))),
            ("unfold", row.unfold.as_ref().map(|atom| unfold(atom.to_string()))),
        ];
        optional.into_iter().filter_map(|it| Some((it.0, it.1?))).for_each(|it| node[it.0] = it.1);
        node
    };
    all.iter().map(row).collect()
}
