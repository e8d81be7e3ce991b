//! Code actions: the quick fixes, and what the client is to do on a diagnostic or a statement.

use serde_json::json;
use tower_lsp::lsp_types::*;

use super::claims;
use super::commands::{APPLY_EDIT, command};
use super::diagnostics::quick_fixes;
use super::rename::workspace_edit;
use super::tuning;
use crate::ide::claims::claim_this;
use crate::lsp::request::Context;
use crate::prove::Rules;
use crate::workspace::Code;

pub fn actions(context: &Context, params: CodeActionParams) -> Option<CodeActionResponse> {
    let fixes = quick_fixes(context, params.range).into_iter().flatten();
    let mut all = Vec::from_iter(fixes.filter_map(|fix| match fix {
        CodeActionOrCommand::CodeAction(action) => Some(action),
        CodeActionOrCommand::Command(_) => None,
    }));
    let uri = context.uri(context.file)?;
    for diagnostic in params.context.diagnostics {
        all.extend(commands(context, &uri, &diagnostic).into_iter().map(|command| CodeAction {
            title: command.title.clone(),
            kind: Some(CodeActionKind::QUICKFIX),
            diagnostics: Some(vec![diagnostic.clone()]),
            command: Some(command),
            ..CodeAction::default()
        }));
    }
    let claim = claim_this(&context.snapshot, context.cursor(params.range.start));
    all.extend(claim.map(|edit| CodeAction {
        title: "Claim this".into(),
        kind: Some(CodeActionKind::REFACTOR),
        edit: Some(workspace_edit(context, vec![edit])),
        ..CodeAction::default()
    }));
    let is_saved = context.snapshot.file(context.file).path.is_some();
    if is_saved && Rules::are_touched(&context.snapshot, context.file, context.span(params.range)) {
        let title = "Compare the selection with its saved version";
        let place = json!({"uri": uri, "range": params.range});
        all.push(CodeAction {
            title: title.into(),
            kind: Some(CodeActionKind::REFACTOR),
            command: Some(command(title, "gringo.compareSelection", place)),
            ..CodeAction::default()
        });
    }
    all.extend(tuning::actions(context, &uri, params.range.start));
    if let Some(only) = params.context.only {
        // Kinds form a tree: `refactor` also asks for `refactor.rewrite`.
        let is_wanted = |kind: &str| {
            let mut rests = only.iter().filter_map(|it| kind.strip_prefix(it.as_str()));
            rests.any(|rest| rest.is_empty() || rest.starts_with('.'))
        };
        all.retain(|action| action.kind.as_ref().is_some_and(|it| is_wanted(it.as_str())));
    }
    Some(match context.abilities.action_literals {
        true => all.into_iter().map(CodeActionOrCommand::CodeAction).collect(),
        false => all.into_iter().filter_map(as_command).map(CodeActionOrCommand::Command).collect(),
    })
}

/// For a client that knows only commands.
fn as_command(action: CodeAction) -> Option<Command> {
    let apply = |edit| command(&action.title, APPLY_EDIT, json!(edit));
    action.edit.map(apply).or(action.command)
}

fn commands(context: &Context, uri: &Url, diagnostic: &Diagnostic) -> Vec<Command> {
    let is = |code: Code| diagnostic.code == Some(NumberOrString::String(code.name().into()));
    if is(Code::Refuted) {
        let claim = claims::claim_at(context, diagnostic.range);
        return claim.and_then(|it| Some(claims::actions(uri, it.verdict()?))).unwrap_or_default();
    }
    let place = json!({"uri": uri, "position": diagnostic.range.start});
    let title = "Find a model of the completion that is not stable";
    Vec::from_iter(is(Code::NonTight).then(|| command(title, "gringo.explainCycle", place)))
}
