//! The field `about` of every result. docs/protocol/results.md describes it.

use serde_json::{Value, json};

use super::commands::command;
use crate::ide::about::About;
use crate::lsp::request::Context;

/// `context` is that of the request.
pub fn about(context: &Context, about: impl Into<About>) -> Value {
    let about: About = about.into();
    let solved = &about.basis.solved;
    let uri = context.uri(context.file);
    let switch = command("Switch program", "gringo.chooseProgram", json!({"uri": uri}));
    let can_switch = context.snapshot.file(context.file).has_alternatives;
    json!({
        "uri": uri,
        "label": about.label(),
        "root": solved.encoding.first(),
        "instance": solved.instance,
        "constants": solved.constants,
        "actions": Vec::from_iter(can_switch.then_some(switch)),
        "stamp": context.session.stamps.issue(about.clone()),
    })
}
