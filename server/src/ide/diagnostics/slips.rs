//! The findings of the checks for mistakes that still parse.

use super::{Cause, Diagnostic};
use crate::analysis::{Finding, Premise};
use crate::workspace::{Severity, Snapshot};

pub fn diagnostics(snapshot: &Snapshot) -> impl Iterator<Item = Diagnostic> {
    let Snapshot { program, analysis, setting, .. } = snapshot;
    let known = match (snapshot.lacks_a_file(), setting.is_whole) {
        (true, _) => Premise::None,
        (false, false) => Premise::Read,
        (false, true) => Premise::Whole,
    };
    analysis.findings(program, known).into_iter().map(|finding| {
        let Finding { code, at, span, message, is_hint, related, repair, .. } = finding;
        let related = related.map(|(at, span, note)| (program.locate(at, span), note));
        Diagnostic {
            severity: if is_hint { Severity::Hint } else { code.default_severity() },
            related: related.into_iter().collect(),
            cause: repair.map(Cause::Mendable),
            ..Diagnostic::within(program, at, span, code, message)
        }
    })
}
