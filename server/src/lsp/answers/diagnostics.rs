//! Diagnostics and their quick fixes.

use tower_lsp::lsp_types::*;

use super::commands::ALLOW_RECURSION;
use super::rename::workspace_edit;
use crate::ide::diagnostics::{Cause, Diagnostic as Finding, diagnostics};
use crate::ide::fixes::fixes;
use crate::lsp::request::Context;
use crate::syntax::limits::SHOWN_DIAGNOSTICS;
use crate::workspace::{Code, Severity};

/// For each file, in order. Of too many, the gravest are kept.
pub fn of_program(context: &Context) -> Vec<Vec<Diagnostic>> {
    let mut by_file = vec![Vec::new(); context.snapshot.layout.files.len()];
    for finding in diagnostics(&context.snapshot).into_iter().chain(context.findings()) {
        by_file[finding.location.file.0 as usize].push(finding);
    }
    let shown = |mut findings: Vec<Finding>| {
        let mut notice = None;
        if let Some(hidden) = findings.len().checked_sub(SHOWN_DIAGNOSTICS).filter(|&it| it > 0) {
            findings.sort_by_key(|finding| finding.severity);
            findings.truncate(SHOWN_DIAGNOSTICS);
            let message =
                format!("{hidden} more diagnostics are not shown; `gringo-ls check` lists all");
            notice =
                Some(diagnostic(Range::default(), Code::Limit, Severity::Information, message));
        }
        findings.iter().map(|finding| convert(context, finding)).chain(notice).collect()
    };
    by_file.into_iter().map(shown).collect()
}

/// `None` if it has no fault.
pub fn of_configuration(context: &Context) -> Option<(Url, Vec<Diagnostic>)> {
    let config = &context.snapshot.setting.config;
    let uri =
        Url::from_file_path(config.path.as_ref().filter(|_| !config.faults.is_empty())?).ok()?;
    let faults = config.faults.iter().map(|fault| {
        let range = context.abilities.encoding.range(&config.text, fault.span);
        diagnostic(
            range,
            Code::Configuration,
            Code::Configuration.default_severity(),
            fault.message.clone(),
        )
    });
    Some((uri, faults.collect()))
}

/// The fixes for the lines of a range: a missing period is seldom right under the cursor.
pub fn quick_fixes(context: &Context, range: Range) -> Option<CodeActionResponse> {
    let lines =
        Range::new(Position::new(range.start.line, 0), Position::new(range.end.line, u32::MAX));
    let span = context.span(lines);
    let mut findings = diagnostics(&context.snapshot);
    findings.retain(|Finding { location, .. }| {
        location.file == context.file
            && location.span.start <= span.end
            && span.start <= location.span.end
    });
    let actions = findings.iter().take(SHOWN_DIAGNOSTICS).flat_map(|finding| {
        let edits = fixes(&context.snapshot, finding).into_iter().map(|fix| CodeAction {
            title: fix.title,
            edit: Some(workspace_edit(context, vec![fix.edit])),
            is_preferred: Some(fix.mends),
            ..CodeAction::default()
        });
        edits.chain(allow_recursion(context, finding)).map(|action| CodeAction {
            kind: Some(CodeActionKind::QUICKFIX),
            diagnostics: Some(vec![convert(context, finding)]),
            ..action
        })
    });
    Some(actions.map(CodeActionOrCommand::CodeAction).collect())
}

/// It is a command, because an edit would leave `gringo-ls.toml` unsaved and the warning in place.
fn allow_recursion(context: &Context, finding: &Finding) -> Option<CodeAction> {
    let is_recursion = matches!(finding.cause, Some(Cause::Recursion));
    let uri = context.location(finding.location).filter(|_| is_recursion)?.uri;
    let title = String::from("Allow ordinary recursion in this project");
    let arguments = Some(vec![uri.as_str().into()]);
    let command = Command::new(title.clone(), ALLOW_RECURSION.into(), arguments);
    (uri.scheme() == "file").then(|| CodeAction {
        title,
        command: Some(command),
        ..CodeAction::default()
    })
}

fn convert(context: &Context, finding: &Finding) -> Diagnostic {
    let related = finding.related.iter().filter_map(|(location, message)| {
        Some(DiagnosticRelatedInformation {
            location: context.location(*location)?,
            message: message.clone(),
        })
    });
    let range = context.range_of(finding.location);
    Diagnostic {
        related_information: (!finding.related.is_empty()).then(|| related.collect()),
        ..diagnostic(range, finding.code, finding.severity, finding.message.clone())
    }
}

fn diagnostic(range: Range, code: Code, severity: Severity, message: String) -> Diagnostic {
    let severity = match severity {
        Severity::Error => DiagnosticSeverity::ERROR,
        Severity::Warning => DiagnosticSeverity::WARNING,
        Severity::Information => DiagnosticSeverity::INFORMATION,
        Severity::Hint | Severity::Off => DiagnosticSeverity::HINT,
    };
    let code = NumberOrString::String(code.name().into());
    Diagnostic::new(
        range,
        Some(severity),
        Some(code),
        Some("gringo-ls".into()),
        message,
        None,
        None,
    )
}
