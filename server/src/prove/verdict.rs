//! What comes of a claim or a comparison.

use itertools::Itertools;
use serde::{Serialize, Serializer};

use crate::program::Location;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Outcome {
    Proved,
    Refuted,
    Equivalent,
    Different,
    /// There is no answer set to speak of.
    Vacuous,
    Unknown,
}

#[derive(Clone, Debug)]
pub struct Verdict {
    pub outcome: Outcome,
    /// Whole sentences of plain text, with code in backticks.
    pub reason: String,
    /// The statements, assumptions and earlier claims that the proof of a claim used, in order.
    pub used: Vec<Location>,
    pub counterexample: Option<Counterexample>,
}

/// An instance with one of its answer sets, as clingo writes them.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Counterexample {
    pub facts: Vec<String>,
    #[serde(serialize_with = "as_object")]
    pub constants: Vec<(String, String)>,
    /// It has the facts and the hidden atoms too.
    pub answer: Vec<String>,
}

impl Outcome {
    pub fn word(self) -> &'static str {
        match self {
            Self::Proved => "proved",
            Self::Refuted => "refuted",
            Self::Equivalent => "equivalent",
            Self::Different => "different",
            Self::Vacuous => "vacuous",
            Self::Unknown => "unknown",
        }
    }
}

impl Verdict {
    pub(super) fn new(outcome: Outcome, reason: impl Into<String>) -> Self {
        Self { outcome, reason: reason.into(), used: Vec::new(), counterexample: None }
    }

    pub(super) fn unknown(reason: impl Into<String>) -> Self {
        Self::new(Outcome::Unknown, reason)
    }
}

impl Counterexample {
    /// The atoms of the answer set that are no facts of the instance.
    pub fn derived(&self) -> impl Iterator<Item = &String> {
        self.answer.iter().filter(|atom| !self.facts.contains(atom))
    }

    /// A file to give to clingo beside the program. A comment has the answer set.
    pub fn instance(&self) -> String {
        let constants = self.constants.iter();
        let constants =
            constants.map(|(name, value)| format!("#const {name} = {value}. [override]\n"));
        let facts = self.facts.iter().map(|fact| format!("{fact}.\n"));
        let answer = self.answer.iter().join(" ");
        format!("% The answer set: {{{answer}}}\n{}", constants.chain(facts).join(""))
    }
}

fn as_object<S: Serializer>(pairs: &[(String, String)], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_map(pairs.iter().map(|(name, value)| (name, value)))
}
