//! Positive cycles: one diagnostic per component and file.

use itertools::Itertools;

use super::{Cause, Diagnostic};
use crate::analysis::{Cycle, CycleKind, Step, Witness};
use crate::ide::Cursor;
use crate::ide::support::mentions::statement_at;
use crate::ide::support::words::listed;
use crate::program::Program;
use crate::syntax::Role;
use crate::workspace::{Code, Snapshot};

const LEFT_OUT: &str =
    "the formula leaves out that atoms cannot be true just because of each other";

pub fn diagnostics(snapshot: &Snapshot) -> Vec<Diagnostic> {
    let Snapshot { program, analysis, .. } = snapshot;
    let mut found = Vec::new();
    // A harmless cycle must not flash a warning while one of its rules is being typed.
    for cycle in analysis.cycles(program).into_iter().filter(|cycle| !cycle.is_provisional) {
        let witnesses = program.files().filter_map(|file| analysis.witness(program, &cycle, file));
        found.extend(witnesses.filter_map(|witness| describe(program, &cycle, &witness)));
        found.extend(never_true(program, &cycle).filter(|_| !snapshot.lacks_a_file()));
    }
    found
}

fn describe(program: &Program, cycle: &Cycle, witness: &Witness) -> Option<Diagnostic> {
    let (first, others) = witness.steps.split_first()?;
    let shown = witness.steps.iter().map(|step| step.from).join(" → ");
    let hidden = match witness.omitted {
        0 => String::new(),
        more => format!(" → … {more} more"),
    };
    let (path, reason) = (format!("{shown}{hidden} → {}", first.from), &cycle.reason);
    let (code, message) = match cycle.kind {
        CycleKind::Harmless => (
            Code::LocallyTight,
            format!("the cycle {path} is harmless: {reason}, so no atom depends on itself"),
        ),
        CycleKind::Least => {
            (Code::NonTight, format!("positive cycle {path}: recursion is fine, but {LEFT_OUT}"))
        }
        CycleKind::Unresolved => (
            Code::NonTight,
            format!("positive cycle {path}: recursion is fine, but {LEFT_OUT} ({reason})"),
        ),
    };
    let edge = |step: &Step| (step.location, format!("{} depends on {} here", step.from, step.to));
    let cursor = Cursor { file: first.location.file, offset: first.location.span.start };
    Some(Diagnostic {
        related: others.iter().map(edge).collect(),
        statement: statement_at(program, cursor),
        cause: (cycle.kind == CycleKind::Least).then_some(Cause::Recursion),
        ..Diagnostic::new(code, first.location, message)
    })
}

fn never_true(program: &Program, cycle: &Cycle) -> Option<Diagnostic> {
    let entries = cycle.never_true.iter().filter_map(|&predicate| program.entry(predicate));
    let at = entries
        .filter_map(|it| program.first_definition(it))
        .min_by_key(|&at| program.order(at))?;
    let mut occurrences = program.statement(at).occurrences().into_iter();
    let head =
        occurrences.find(|it| it.role == Role::Head && cycle.never_true.contains(&it.predicate))?;
    let verb = if cycle.never_true.len() == 1 { "is" } else { "are" };
    let message = format!(
        "{} {verb} false in every stable model: each rule needs an atom of the loop, and none \
         starts it",
        listed(&cycle.never_true)
    );
    Some(Diagnostic::within(program, at, head.span, Code::NeverTrue, message))
}
