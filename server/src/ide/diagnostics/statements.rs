//! Statements that clingo rejects, or that are past a limit.

use super::{Cause, Diagnostic};
use crate::analysis::Repair;
use crate::program::{Program, StatementRef};
use crate::syntax::ast::ErrorKind;
use crate::syntax::limits::POOL_EXPANSION;
use crate::syntax::{Span, percent_for_remainder};
use crate::workspace::{Code, Snapshot};

pub fn diagnostics(snapshot: &Snapshot) -> impl Iterator<Item = Diagnostic> {
    let Snapshot { program, analysis, .. } = snapshot;
    let malformed = program.faulty().filter_map(|at| {
        let error = program.statement(at).error.as_deref()?;
        if let Some(span) = remainder(program, at) {
            let message = "`%` opens a comment: a remainder is written `\\`, as in `X \\ 2`".into();
            let repair = Repair { title: "Change to \\".into(), span, text: "\\".into() };
            let diagnostic = Diagnostic::within(program, at, span, Code::Syntax, message);
            return Some(Diagnostic { cause: Some(Cause::Mendable(repair)), ..diagnostic });
        }
        let code = if error.kind == ErrorKind::Limit { Code::Limit } else { Code::Syntax };
        let cause = (error.kind == ErrorKind::MissingPeriod).then_some(Cause::MissingPeriod);
        let message = error.message.clone();
        Some(Diagnostic { cause, ..Diagnostic::within(program, at, error.span, code, message) })
    });
    let unsafe_variables = match snapshot.setting.is_whole && !snapshot.lacks_a_file() {
        true => analysis.unsafe_as_written(program),
        false => analysis.unsafe_variables(program),
    };
    let unbound = unsafe_variables
        .into_iter()
        .map(|it| Diagnostic::within(program, it.at, it.span, Code::Unsafe, it.message));
    let unchecked = analysis.over_limit(program).into_iter().map(|at| {
        let message = format!(
            "the pools of this statement have more variants than the limit of {POOL_EXPANSION}, so \
             its safety is not checked"
        );
        let span = Span { start: 0, end: program.statement(at).len };
        Diagnostic::within(program, at, span, Code::Limit, message)
    });
    malformed.chain(unbound).chain(unchecked)
}

/// The comment in question may lie just past the end of the statement.
fn remainder(program: &Program, at: StatementRef) -> Option<Span> {
    /// A longer text is not parsed again.
    const BYTES: usize = 2_000;
    let (source, span) = (program.source(at.file), program.location(at).span);
    let line_end = source.text().line_to_byte(source.line_of(span.end) + 1);
    let span =
        Some(Span::new(span.range().start, line_end)).filter(|it| it.range().len() < BYTES)?;
    let text = Some(source.slice(span)).filter(|text| text.contains('%'))?;
    percent_for_remainder(&text)
}
