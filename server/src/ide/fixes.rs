//! Quick fixes for diagnostics.

use super::Edit;
use super::diagnostics::{Cause, Diagnostic};
use crate::analysis::Repair;
use crate::claims::Spelling;
use crate::ide::support::comments;
use crate::program::{Location, Program, StatementRef};
use crate::syntax::Span;
use crate::workspace::{Code, Snapshot};

#[derive(Debug)]
pub struct Fix {
    pub title: String,
    pub edit: Edit,
    /// Whether it mends the program, and does not just silence the diagnostic.
    pub mends: bool,
}

pub fn fixes(snapshot: &Snapshot, diagnostic: &Diagnostic) -> Vec<Fix> {
    let (program, location) = (&snapshot.program, diagnostic.location);
    if let Some(Cause::Ambiguous(spellings)) = &diagnostic.cause {
        // Only the writer knows which is meant, so neither is preferred.
        let fix = |Spelling { title, location, text }| Fix {
            title,
            edit: Edit { location, text },
            mends: false,
        };
        return spellings.iter().cloned().map(fix).collect();
    }
    let Some(at) = diagnostic.statement else { return Vec::new() };
    let above =
        |title, line: &str| Fix { title, edit: line_above(program, at, line), mends: false };
    let mut found = Vec::new();
    match &diagnostic.cause {
        Some(Cause::MissingPeriod) => {
            let edit = insertion(location, location.span.end, ".".into());
            found.push(Fix { title: "Add the period".into(), edit, mends: true });
        }
        Some(Cause::Undefined { predicate, lookalike }) => {
            found.extend(lookalike.map(|other| Fix {
                title: format!("Change to {}", other.name),
                edit: Edit { location, text: other.name.to_string() },
                mends: true,
            }));
            let directive = format!("#defined {predicate}.");
            let title = format!("Add {directive}");
            found.push(Fix {
                title,
                edit: line_before_comments(program, at, &directive),
                mends: false,
            });
        }
        Some(Cause::Mendable(Repair { title, span, text })) => {
            let edit = Edit { location: program.locate(at, *span), text: text.clone() };
            found.push(Fix { title: title.clone(), edit, mends: true });
        }
        Some(Cause::Recursion | Cause::Ambiguous(_)) | None => {}
    }
    let allow = comments::allow_comment(diagnostic.code);
    match diagnostic.code {
        Code::NonTight | Code::LocallyTight => found.push(above("Allow this cycle".into(), &allow)),
        Code::NeverTrue => found.push(above("Allow this loop without a start".into(), &allow)),
        _ => {}
    }
    found
}

fn insertion(location: Location, offset: u32, text: String) -> Edit {
    Edit { location: Location { span: Span { start: offset, end: offset }, ..location }, text }
}

/// Puts a line right above a statement, breaking the statement's line if it shares one.
fn line_above(program: &Program, at: StatementRef, line: &str) -> Edit {
    let (source, location) = (program.source(at.file), program.location(at));
    let line_start = source.text().line_to_byte(source.line_of(location.span.start));
    let before = source.slice(Span::new(line_start, location.span.range().start));
    let newline = source.line_ending();
    let text = match before.trim().is_empty() {
        true => format!("{line}{newline}{before}"),
        false => format!("{newline}{line}{newline}"),
    };
    insertion(location, location.span.start, text)
}

/// Puts a statement before another, without parting that from the comments above it.
fn line_before_comments(program: &Program, at: StatementRef, line: &str) -> Edit {
    let (source, location) = (program.source(at.file), program.location(at));
    match comments::block_start(program, at) {
        Some(start) => insertion(location, start, format!("{line}{}", source.line_ending())),
        None => line_above(program, at, line),
    }
}
