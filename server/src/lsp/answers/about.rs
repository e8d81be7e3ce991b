//! The field `about` of every result. docs/protocol/results.md describes it.

use serde_json::{Value, json};

use crate::ide::about::About;
use crate::lsp::request::Context;

/// `context` is that of the request.
pub fn about(context: &Context, about: impl Into<About>) -> Value {
    let about: About = about.into();
    let solved = &about.basis.solved;
    json!({
        "uri": context.uri(context.file),
        "label": about.label(),
        "root": solved.encoding.first(),
        "instance": solved.instance,
        "constants": solved.constants,
        "actions": [],
        "stamp": context.session.stamps.issue(about.clone()),
    })
}
