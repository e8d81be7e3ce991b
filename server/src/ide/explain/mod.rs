//! Explanations as an editor draws them, and as the command line prints them.

mod conflict;
mod cycle;
mod reasons;

use itertools::Itertools;
use serde::Serialize;

pub use conflict::marks;
pub use cycle::cycle;

use super::diagnostics::diagnostics;
use super::support::words::{counted, place};
use crate::derive::Answer;
use crate::explain::{Explanation, Finding, Question};
use crate::logic::evaluate::{Interpretation, Value};
use crate::program::Location;
use crate::workspace::{Code, Severity, Snapshot};

/// How many atoms of one predicate are listed.
const LISTED: usize = 200;

/// An answer set with up to so many atoms is listed unfolded.
const UNFOLDED: usize = 30;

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
    /// An atom whose reasons take another question.
    pub unfold: Option<Value>,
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
        let (description, location, is_expanded, children, unfold) = Default::default();
        Self { kind, label, description, location, is_expanded, children, unfold }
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
        Finding::Unsatisfiable(_) => "unsatisfiable",
        Finding::Unknown(_) => "unknown",
    }
}

pub fn tree(snapshot: &Snapshot, question: &Question, explanation: &Explanation) -> Tree {
    let expected = question.expected.iter().join(", ");
    let with = if expected.is_empty() { expected } else { format!(" with {expected}") };
    let mut tree = match &explanation.finding {
        Finding::Unsatisfiable(found) => conflict::tree(snapshot, found, &with),
        Finding::Unknown(stop) => {
            let why = stop.map_or("gave up".into(), |stop| format!("was {stop}"));
            let title = format!("Unknown whether there is an answer set{with}: clingo {why}");
            Tree { title, notes: Vec::new(), rows: Vec::new() }
        }
        Finding::Satisfiable(atoms, why) => {
            let mut rows =
                Vec::from_iter(why.iter().map(|it| reasons::row(snapshot, it).expanded(5)));
            let title = match why.as_ref().filter(|_| question.atom.is_some()) {
                Some(why) if why.holds => format!("Why {} is in the answer set{with}", why.text),
                Some(why) => format!("Why {} is not in the answer set{with}", why.text),
                None => {
                    rows.extend(listing(atoms, true));
                    match question.answer {
                        Answer::Any => format!("There is an answer set{with}"),
                        Answer::Showing(..) => "The answer set, with its hidden atoms".into(),
                        Answer::Having(_) => "The answer set of the counterexample".into(),
                    }
                }
            };
            Tree { title, notes: Vec::new(), rows }
        }
    };
    let missing = snapshot.missing().names();
    if !missing.is_empty()
        && question.facts.is_empty()
        && matches!(explanation.finding, Finding::Unsatisfiable(_))
    {
        tree.notes
            .insert(0, format!("Nothing gives {}. Is the instance missing?", missing.join(", ")));
    }
    tree.notes.extend_from_slice(&explanation.notes);
    tree
}

/// One row for each predicate, with its atoms below.
fn listing(atoms: &Interpretation, can_unfold: bool) -> Vec<Row> {
    let is_expanded = atoms.iter().nth(UNFOLDED).is_none();
    let groups = atoms.iter().chunk_by(|atom| atom.predicate());
    let row = |atom: &Value| Row {
        unfold: can_unfold.then(|| atom.clone()),
        ..Row::new(RowKind::True, atom.to_string())
    };
    let group = |(predicate, group): (Option<_>, _)| {
        let all: Vec<&Value> = Vec::from_iter(group);
        let children = all.iter().copied().take(LISTED).map(row).chain(rest(all.len(), LISTED));
        let label = predicate.iter().join("");
        let description = Some(counted(all.len(), "atom"));
        Row {
            description,
            is_expanded,
            children: children.collect(),
            ..Row::new(RowKind::Note, label)
        }
    };
    groups.into_iter().map(group).collect()
}

/// The row that ends a list of which only some are shown.
fn rest(count: usize, shown: usize) -> Option<Row> {
    (count > shown).then(|| Row::new(RowKind::Note, format!("… and {} more", count - shown)))
}
