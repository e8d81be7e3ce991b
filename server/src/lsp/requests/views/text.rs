//! Formulas as text.

use serde_json::{Value, json};

use super::params::Params;
use crate::ide::conditions::{self, Condition, one_line};
use crate::ide::specification::{Specification, render_within};
use crate::ide::support::pen::Pen;
use crate::ide::support::topic::Topic;
use crate::ide::{self, Settings};
use crate::lsp::request::Context;

pub fn specification(context: &Context, params: &Params) -> Option<Value> {
    let Settings { level, notation, .. } = params.settings(context);
    let specification = Specification::of(&context.snapshot, level, &context.cancel);
    let rendered = render_within(&specification, notation, params.width());
    let entries = rendered.anchors.into_iter();
    let entries = entries
        .map(|it| json!({"id": it.id, "line": it.line, "location": context.location(it.location)}));
    Some(json!({
        "tightness": specification.tightness,
        "notation": notation,
        "text": rendered.text,
        "entries": Value::from_iter(entries),
    }))
}

pub fn constraints(context: &Context, params: &Params) -> Option<Value> {
    let (snapshot, settings) = (&context.snapshot, params.settings(context));
    let all = match params.position {
        Some(position) => {
            conditions::mentioning(snapshot, context.cursor(position), settings.level)?
        }
        None => conditions::all(snapshot, settings.level, &context.cancel),
    };
    let pen = &Pen::new(&snapshot.program, settings.notation);
    let describe = |condition: &Condition| {
        json!({
            "id": condition.id,
            "kind": if condition.is_objective() { "objective" } else { "constraint" },
            "location": context.location(condition.location),
            "comment": condition.comment,
            "formula": one_line(&condition.reading, pen),
            "status": condition.reading.status,
        })
    };
    Some(all.iter().map(describe).collect())
}

pub fn formula(context: &Context, params: &Params) -> Option<Value> {
    let cursor = context.cursor(params.position?);
    Some(
        json!({"text": ide::formula::formula(&context.snapshot, cursor, params.settings(context))?}),
    )
}

pub fn entry(context: &Context, params: &Params) -> Option<Value> {
    let cursor = context.cursor(params.position?);
    let (topic, _) = Topic::at(&context.snapshot, cursor, params.settings(context).level)?;
    Some(json!({"id": topic.to_string()}))
}
