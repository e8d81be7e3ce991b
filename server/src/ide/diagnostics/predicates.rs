//! Predicates that are used but, probably by mistake, not defined.

use super::{Cause, Diagnostic};
use crate::analysis::{Suspect, SuspectKind};
use crate::workspace::{Code, Snapshot};

pub fn diagnostics(snapshot: &Snapshot) -> Vec<Diagnostic> {
    let Snapshot { program, analysis, setting, layout, .. } = snapshot;
    let mut found = Vec::new();
    // The missing file may define anything.
    if snapshot.lacks_a_file() {
        return found;
    }
    for Suspect { predicate, kind } in analysis.suspects(program, setting.is_whole) {
        // A script may well load the neighbour too, unless the configuration says otherwise.
        let definers = layout.neighbours.defining(predicate, &layout.files);
        if !setting.is_whole && !definers.is_empty() {
            continue;
        }
        let (code, other, hint) = match kind {
            SuspectKind::Spelling(it) => {
                (Code::Undefined, Some(it), format!(": did you mean {it}?"))
            }
            SuspectKind::Arity(it) => (Code::Arity, Some(it), format!(", but one defines {it}")),
            SuspectKind::Undefined => (Code::Undefined, None, ", so it is always false".into()),
        };
        let message = format!("no rule defines {predicate}{hint}");
        let lookalike = other.filter(|_| code == Code::Undefined);
        let related = other.and_then(|other| {
            let at = program.first_definition(program.entry(other)?)?;
            Some((program.location(at), format!("{other} is defined here")))
        });
        let uses = program.entry(predicate).into_iter().flat_map(|entry| &entry.uses);
        for &at in uses.filter(|&&at| program.statement(at).error.is_none()) {
            let occurrences = program.statement(at).occurrences().into_iter();
            found.extend(occurrences.filter(|it| it.predicate == predicate).map(|it| Diagnostic {
                cause: Some(Cause::Undefined { predicate, lookalike }),
                related: related.iter().cloned().collect(),
                ..Diagnostic::within(program, at, it.span, code, message.clone())
            }));
        }
    }
    found
}
