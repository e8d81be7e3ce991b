//! Files that are missing, too large, or saved in a way that clingo refuses.

use super::Diagnostic;
use crate::program::{FileId, Location};
use crate::syntax::Span;
use crate::syntax::ast::StatementKind;
use crate::syntax::decode::Refused;
use crate::syntax::limits::FILE_BYTES;
use crate::workspace::{Code, Snapshot};

pub fn diagnostics(snapshot: &Snapshot) -> Vec<Diagnostic> {
    let program = &snapshot.program;
    let on_file = |file, code, message| {
        Diagnostic::new(code, Location { file, span: Span::default() }, message)
    };
    let mut found = Vec::new();
    for failure in &snapshot.layout.failures {
        let (code, message) = (failure.code, failure.message.clone());
        found.push(match failure.include.map(|at| (at, &program.statement(at).kind)) {
            Some((at, StatementKind::Include(include))) => {
                Diagnostic::within(program, at, include.span, code, message)
            }
            _ => on_file(FileId(0), code, message),
        });
    }
    for file in program.files() {
        let source = program.source(file);
        if source.is_oversized() {
            let message = format!("this file is larger than the limit of {} MB", FILE_BYTES >> 20);
            found.push(on_file(file, Code::Limit, message));
        }
    }
    let faults = encoding_faults(snapshot);
    found.extend(faults.map(|(file, fault)| on_file(file, Code::Encoding, fault.into())));
    found
}

/// The files that clingo, run by hand, would refuse or misread, each with the reason and the cure.
pub fn encoding_faults(snapshot: &Snapshot) -> impl Iterator<Item = (FileId, &'static str)> {
    snapshot.program.files().flat_map(|file| {
        let source = snapshot.program.source(file);
        let marked = source.has_byte_order_mark().then_some(Refused::ByteOrderMark);
        let refused = snapshot.file(file).refused.or(marked).map(explain);
        let misread = (source.line_ending() == "\r").then_some(
            "clingo takes a carriage return alone for no end of a line, so a `%` comment hides what \
             follows: save this file with LF or CRLF",
        );
        refused.into_iter().chain(misread).map(move |fault| (file, fault))
    })
}

fn explain(refused: Refused) -> &'static str {
    match refused {
        Refused::ByteOrderMark => {
            "clingo refuses this file, because it starts with a byte-order mark: save it as UTF-8 \
             without one"
        }
        Refused::Utf16 => "clingo refuses this file, because it is UTF-16: save it as UTF-8",
    }
}
