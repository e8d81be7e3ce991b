//! Turns the rules of a predicate, or a constraint, into formulas. docs/semantics.md has the table
//! from construct to formula.

mod cases;
mod claimed;
mod conditions;
mod definition;
mod notes;
mod objective;
mod patterns;
mod quirks;
mod sources;
mod splitting;
mod supports;
#[cfg(test)]
mod tests;
mod translate;

use serde::Serialize;

pub use cases::{Case, Cases};
pub use conditions::ConditionKind;
pub use patterns::Pattern;
pub use supports::Support;

use crate::logic::{self, Formula, Level, Sentence};
use crate::program::Program;
use crate::syntax::ast::Predicate;
use translate::Translator;

/// What a predicate's rules, a constraint or an objective say.
#[derive(Clone, Debug)]
pub struct Reading {
    pub status: Status,
    /// Empty if nothing is said, as by the free choice `{a}.`
    pub claims: Vec<Claim>,
    /// Plain text, with code in backticks.
    pub notes: Vec<String>,
    /// A note on each placeholder, which holds for the whole program.
    pub placeholders: Vec<String>,
}

impl Reading {
    pub fn all_notes(&self) -> impl Iterator<Item = &String> {
        self.notes.iter().chain(&self.placeholders)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Status {
    /// Every stable model satisfies the claims.
    Exact,
    /// No rule defines the predicate; its facts probably come from another file.
    Input,
    /// Something is outside the theory, and a note names it.
    Partial,
}

#[derive(Clone, Debug)]
pub struct Claim {
    pub kind: ClaimKind,
    pub sentence: Sentence,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ClaimKind {
    Signature,
    /// An equivalence, a constraint or an objective.
    Whole,
    MustHold,
    MayHold,
}

/// How much of a long definition to show.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Extent {
    Full,
    /// The first facts and rules, and a count of the others.
    Elided,
}

/// Reads the statements of one version of a program at one level.
#[derive(Clone, Copy)]
pub struct Completer<'a> {
    pub program: &'a Program,
    pub level: Level,
    /// Whether all files of the program are read. If not, no signature is sure.
    pub is_whole: bool,
    /// Whether two predicates lie in one cyclic component of the dependency graph.
    pub same_cycle: &'a (dyn Fn(Predicate, Predicate) -> bool + Sync),
}

impl<'a> Completer<'a> {
    /// Builds a closed formula with a new set of variables, and simplifies it.
    fn claim(&self, kind: ClaimKind, build: impl FnOnce(&mut Translator<'a>) -> Formula) -> Claim {
        let mut translator = Translator::new(self.program, self.level);
        let formula = build(&mut translator);
        let sentence = Sentence { formula, variables: translator.variables };
        let signatures = |predicate, argument| self.is_integer(predicate, argument);
        let is_chosen = |predicate| self.program.is_chosen(predicate);
        Claim {
            kind,
            sentence: logic::simplify_about(sentence, self.level, &signatures, &is_chosen),
        }
    }

    fn is_integer(&self, predicate: Predicate, argument: usize) -> bool {
        self.level.has_integers() && self.is_whole && self.program.is_integer(predicate, argument)
    }
}

/// The value of a constant, as it is written in formulas.
pub fn constant_value(program: &Program, value: &crate::syntax::ast::Term) -> String {
    Translator::new(program, Level::Raw).term(value).print(logic::Notation::Unicode)
}
