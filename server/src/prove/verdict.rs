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
    /// With the facts, they make a program in which two sets of rules differ.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub rules: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub programs: Option<Programs>,
}

/// For two programs that differ, the answer set of one and the nearest of the other, if it has any.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Programs {
    pub old: Option<Behaviour>,
    pub new: Option<Behaviour>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Behaviour {
    pub shown: Vec<String>,
    /// Without the facts of the instance.
    pub hidden: Vec<String>,
    /// The highest priority first.
    pub costs: Vec<Cost>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub struct Cost {
    pub priority: i32,
    pub sum: i64,
}

impl Programs {
    pub fn named(&self) -> [(&'static str, Option<&Behaviour>); 2] {
        [("old", self.old.as_ref()), ("new", self.new.as_ref())]
    }

    /// "3", or "3@2 0@1" with the priorities of both. `None` if neither has costs.
    pub fn costs(&self, of: &Behaviour) -> Option<String> {
        let all = self.old.iter().chain(&self.new).flat_map(|it| &it.costs);
        let priorities = all.map(|cost| cost.priority).sorted().rev().dedup().collect_vec();
        let sum =
            |priority| of.costs.iter().find(|it| it.priority == priority).map_or(0, |it| it.sum);
        match priorities[..] {
            [] => None,
            [0] => Some(sum(0).to_string()),
            _ => Some(priorities.iter().map(|&it| format!("{}@{it}", sum(it))).join(" ")),
        }
    }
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
        let facts = facts.chain(self.rules.iter().map(|rule| format!("{rule}\n")));
        let answer = self.answer.iter().join(" ");
        format!("% The answer set: {{{answer}}}\n{}", constants.chain(facts).join(""))
    }
}

fn as_object<S: Serializer>(pairs: &[(String, String)], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_map(pairs.iter().map(|(name, value)| (name, value)))
}
