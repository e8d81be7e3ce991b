//! The rewrites that tuning found, as a result and as code actions.

use serde_json::{Value, json};
use tower_lsp::lsp_types::{CodeAction, CodeActionKind, Position, Url, WorkspaceEdit};

use super::about::about;
use super::commands::command;
use super::rename::workspace_edit;
use crate::ide::support::words::place;
use crate::ide::tune::{self, Line, changed_files, hunks, is_worth_trying, statement_at, version};
use crate::lsp::request::Context;
use crate::tune::Tuning;
use crate::workspace::Basis;

/// `number` is what the session knows it by.
pub fn describe(context: &Context, tuning: &Tuning, number: u64) -> Value {
    let apply = |title: &str, count: usize| {
        let argument = json!({"uri": context.uri(context.file), "tuning": number, "count": count});
        command(title, "gringo.applyRewrites", argument)
    };
    let total = tuning.steps.len();
    let rewrites = tuning.steps.iter().enumerate().map(|(index, step)| {
        let (old, new) = (version(tuning, index), &step.after);
        let hunks = changed_files(old, new).into_iter().flat_map(|file| hunks(old, new, file, 0));
        let trimmed = |it: Line| Line { text: it.text.trim_end().to_owned(), ..it };
        let title = if index == 0 {
            "Apply only this".into()
        } else {
            format!("Apply the first {}", index + 1)
        };
        json!({
            "title": step.title,
            "label": place(&tuning.original, step.origins[0]),
            "location": context.location(step.origins[0]),
            "gain": tune::gain(&step.gain),
            "warrant": step.warrant,
            "reason": tune::warrant(step.warrant),
            "diff": Vec::from_iter(hunks.flat_map(|hunk| hunk.lines).map(trimmed)),
            "actions": Vec::from_iter((index + 1 < total).then(|| apply(&title, index + 1))),
        })
    });
    let all = (total > 0).then(|| apply(if total == 1 { "Apply" } else { "Apply all" }, total));
    json!({
        "headline": tune::headline(tuning),
        "notes": tune::notes(tuning),
        "actions": Vec::from_iter(all),
        "rewrites": Value::from_iter(rewrites),
        "about": about(context, Basis::of(&context.snapshot)),
    })
}

/// The first so many rewrites. The tuning must be about the program of the context.
pub fn edit(context: &Context, tuning: &Tuning, count: usize) -> WorkspaceEdit {
    workspace_edit(context, tune::edits(&context.snapshot, version(tuning, count)))
}

/// The rewrites that were found for a statement, or else the offer to look for some.
pub fn actions(context: &Context, uri: &Url, position: Position) -> Vec<CodeAction> {
    let snapshot = &context.snapshot;
    let Some(at) = statement_at(snapshot, context.cursor(position)) else { return Vec::new() };
    let action = |title| CodeAction {
        title,
        kind: Some(CodeActionKind::REFACTOR_REWRITE),
        ..CodeAction::default()
    };
    let (mut found, start) = (Vec::new(), snapshot.program.location(at).span.start);
    if let Some((_, tuning)) = context.session.tunings.about(snapshot) {
        for (index, step) in tuning.steps.iter().enumerate() {
            if step.origins.iter().any(|it| (it.file, it.span.start) == (at.file, start)) {
                let title = tune::action_title(step, index);
                found.push(CodeAction {
                    edit: Some(edit(context, &tuning, index + 1)),
                    ..action(title)
                });
            }
        }
    }
    if found.is_empty() && is_worth_trying(snapshot, at) {
        let title = "Make this faster…";
        let tune = command(title, "gringo.tune", json!({"uri": uri, "position": position}));
        found.push(CodeAction { command: Some(tune), ..action(title.into()) });
    }
    found
}
