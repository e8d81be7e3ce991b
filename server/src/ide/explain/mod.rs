//! Explanations as an editor draws them, and as the command line prints them.

mod answered;
mod claim;
mod conflict;
mod cost;
mod cycle;
mod marks;
mod reasons;
mod screen;
mod unwanted;

use itertools::Itertools;
use serde::Serialize;

pub use claim::{claim, keep_as_claim};
pub use conflict::suspects;
pub use cycle::cycle;
pub use marks::marks;

use super::diagnostics::diagnostics;
use super::support::words::place;
use crate::explain::{Explanation, Finding, Question};
use crate::logic::evaluate::Value;
use crate::program::Location;
use crate::workspace::{Code, Severity, Snapshot};
use reasons::Pen;

/// All its text is plain, and on one line.
pub struct Tree {
    pub title: String,
    pub notes: Vec<String>,
    pub rows: Vec<Row>,
}

pub struct Row {
    pub kind: RowKind,
    pub label: String,
    pub description: Option<String>,
    pub location: Option<Location>,
    pub is_expanded: bool,
    pub children: Vec<Row>,
    pub nesting: Nesting,
    /// An atom whose reasons take another question.
    pub unfold: Option<Value>,
}

/// What the children of a row are to it.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Nesting {
    #[default]
    Reasons,
    /// Atoms, which can stand side by side.
    Atoms,
    /// More of what stands above the row, which does not belong on the first screen.
    Details,
    /// What the row has just said in short, so they stay folded.
    Repetitions,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum RowKind {
    True,
    False,
    Rule,
    Conflict,
    Note,
}

impl Row {
    pub fn new(kind: RowKind, label: String) -> Self {
        let (description, location, is_expanded, children, nesting, unfold) = Default::default();
        Self { kind, label, description, location, is_expanded, children, nesting, unfold }
    }

    /// A row of words, and not of code.
    fn note(label: impl Into<String>, children: Vec<Row>) -> Self {
        Self { children, ..Self::new(RowKind::Note, label.into()) }
    }

    /// Puts the remark before any other.
    fn described(self, remark: &str) -> Self {
        let parts = [remark].into_iter().chain(self.description.as_deref());
        let description = parts.filter(|it| !it.is_empty()).join("; ");
        Self { description: Some(description).filter(|it| !it.is_empty()), ..self }
    }

    /// Unfolds so many levels.
    fn expanded(mut self, levels: usize) -> Self {
        if levels > 0 && !self.children.is_empty() {
            self.is_expanded = true;
            self.children = self.children.into_iter().map(|it| it.expanded(levels - 1)).collect();
        }
        self
    }
}

/// Names the first error that clingo would stop at.
pub fn check(snapshot: &Snapshot) -> Result<(), String> {
    let is_fatal = |code| matches!(code, Code::Syntax | Code::Unsafe | Code::Include | Code::Limit);
    match diagnostics(snapshot)
        .into_iter()
        .find(|it| is_fatal(it.code) && it.severity == Severity::Error)
    {
        Some(error) => {
            let place = place(snapshot, error.location);
            Err(format!("a program with errors cannot be explained; {place}: {}", error.message))
        }
        None => Ok(()),
    }
}

/// `result` in JSON.
pub fn result(finding: &Finding) -> &'static str {
    match finding {
        Finding::Satisfiable(..) => "satisfiable",
        Finding::Unsatisfiable(..) => "unsatisfiable",
        Finding::Unknown(..) => "unknown",
    }
}

pub fn tree(snapshot: &Snapshot, question: &Question, explanation: &Explanation) -> Tree {
    let pen = Pen::new(snapshot);
    let demanded = question.expected.iter().chain(&question.unwanted).join(", ");
    let with = if demanded.is_empty() { demanded } else { format!(" with {demanded}") };
    let mut tree = match &explanation.finding {
        Finding::Unsatisfiable(found, remedies) => conflict::tree(&pen, found, remedies, &with),
        Finding::Unknown(stop, ways_out, remedies) => {
            conflict::unknown(&pen, *stop, ways_out, remedies, &with)
        }
        Finding::Satisfiable(answered) => answered::tree(&pen, question, answered, &with),
    };
    let missing = snapshot.missing().names();
    if !missing.is_empty()
        && question.facts.is_empty()
        && matches!(explanation.finding, Finding::Unsatisfiable(..))
    {
        tree.notes
            .insert(0, format!("Nothing gives {}. Is the instance missing?", missing.join(", ")));
    }
    tree.notes.extend_from_slice(&explanation.notes);
    tree
}

/// The row that ends a list of which only some are shown.
fn rest(count: usize, shown: usize) -> Option<Row> {
    (count > shown).then(|| Row::new(RowKind::Note, format!("… and {} more", count - shown)))
}
