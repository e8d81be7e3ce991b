//! Statements that clingo rejects, or that are past a limit.

use super::{Cause, Diagnostic};
use crate::syntax::Span;
use crate::syntax::ast::ErrorKind;
use crate::syntax::limits::POOL_EXPANSION;
use crate::workspace::{Code, Snapshot};

pub fn diagnostics(snapshot: &Snapshot) -> impl Iterator<Item = Diagnostic> {
    let Snapshot { program, analysis, .. } = snapshot;
    let malformed = program.faulty().filter_map(|at| {
        let error = program.statement(at).error.as_deref()?;
        let code = if error.kind == ErrorKind::Limit { Code::Limit } else { Code::Syntax };
        let cause = (error.kind == ErrorKind::MissingPeriod).then_some(Cause::MissingPeriod);
        let message = error.message.clone();
        Some(Diagnostic { cause, ..Diagnostic::within(program, at, error.span, code, message) })
    });
    let unsafe_variables = analysis.unsafe_variables(program).into_iter();
    let unbound = unsafe_variables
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
