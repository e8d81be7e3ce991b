//! How verdicts on cycles are spelled in JSON, and said in words.

use std::sync::Arc;

use serde::ser::{Serialize, SerializeStruct, Serializer};

use super::words::{in_a_row, listed};
use crate::analysis::{Cycle, CycleKind, Tightness};
use crate::program::Program;
use crate::syntax::ast::Predicate;
use crate::workspace::Snapshot;

/// Nothing that follows the cursor waits for the verdict on a larger component.
const JUDGED: usize = 500;

/// Beside one predicate, the members of a larger cycle are only counted.
const NAMED: usize = 4;

/// What the positive cycle of a predicate means for its formula.
pub struct Recursion {
    /// `None` if it is too large to be judged at once.
    pub cycle: Option<Arc<Cycle>>,
    pub label: &'static str,
    pub text: String,
}

impl Recursion {
    pub fn of(snapshot: &Snapshot, predicate: Predicate) -> Option<Self> {
        let Snapshot { program, analysis, .. } = snapshot;
        let size = analysis.cycle_size(program, predicate);
        if size > JUDGED {
            let text = format!(
                "On a positive cycle of {size} predicates. Unless its diagnostic calls it harmless, \
                 the completion may have models that are not stable."
            );
            return Some(Self { cycle: None, label: "recursive", text });
        }
        let cycle = analysis.cycle_of(program, predicate)?;
        let members = match cycle.predicates.len() {
            ..=NAMED => listed(&cycle.predicates),
            count => format!("{predicate} and {} others", count - 1),
        };
        let mut text = explanation(program, &cycle, members);
        if cycle.never_true.contains(&predicate) && !snapshot.lacks_a_file() {
            text += " No rule can start the loop, so it is never true.";
        }
        Some(Self { label: cycle.kind.label(), cycle: Some(cycle), text })
    }
}

/// What a cycle means, with the names of the first members.
pub fn in_brief(program: &Program, cycle: &Cycle) -> String {
    explanation(program, cycle, listed(&cycle.predicates))
}

/// What a cycle means, with the names of all members.
pub fn in_full(program: &Program, cycle: &Cycle) -> String {
    explanation(program, cycle, in_a_row(&cycle.predicates))
}

fn explanation(program: &Program, cycle: &Cycle, members: String) -> String {
    let Cycle { predicates, kind, reason, .. } = cycle;
    // The definition of an open predicate does not list the facts of an instance.
    let is_open = || predicates.iter().any(|&it| program.is_open(it));
    match (kind, predicates.len()) {
        (CycleKind::Harmless, _) => {
            format!("No atom of {members} depends on itself: {reason}.")
        }
        (CycleKind::Least, 1) if is_open() => format!(
            "{members} is the least relation that has the facts of the instance and is closed under its rules."
        ),
        (CycleKind::Least, _) if is_open() => format!(
            "{members} are the least relations that have the facts of the instance and are closed under their rules."
        ),
        (CycleKind::Least, 1) => {
            format!("{members} is the least relation that satisfies its definition.")
        }
        (CycleKind::Least, _) => {
            format!("{members} are the least relations that satisfy their definitions together.")
        }
        (CycleKind::Unresolved, _) => format!(
            "The completion may let atoms of {members} support only each other, which no answer set does: {reason}."
        ),
    }
}

impl Tightness {
    pub fn sentence(self) -> &'static str {
        match self {
            Self::Tight => "The program is tight: no predicate lies on a positive cycle.",
            Self::LocallyTight => "The program is locally tight: no atom depends on itself.",
            Self::NotTight => {
                "The program is not tight: the formulas alone may have models that are not stable."
            }
        }
    }
}

impl CycleKind {
    pub fn name(self) -> &'static str {
        match self {
            Self::Harmless => "harmless",
            Self::Least => "least",
            Self::Unresolved => "unresolved",
        }
    }

    pub fn label(self) -> &'static str {
        match self {
            Self::Harmless => "harmless recursion",
            Self::Least => "ordinary recursion",
            Self::Unresolved => "possible self-support",
        }
    }
}

impl Serialize for Tightness {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(match self {
            Self::Tight => "tight",
            Self::LocallyTight => "locally-tight",
            Self::NotTight => "not-tight",
        })
    }
}

impl Serialize for Cycle {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct("Cycle", 3)?;
        fields.serialize_field("predicates", &self.predicates)?;
        fields.serialize_field("kind", self.kind.name())?;
        fields.serialize_field("reason", &self.reason)?;
        fields.end()
    }
}
