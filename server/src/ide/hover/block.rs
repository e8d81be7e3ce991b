//! What a hover is made of.

use crate::ide::support::topic::Topic;
use crate::program::Location;
use crate::syntax::ast::Predicate;

#[derive(Clone, Debug)]
pub enum Block {
    /// Our words, with code in backticks.
    Prose(String),
    /// The user's words, in which nothing is markup.
    Quote(String),
    Formulas(String),
    /// Source text.
    Code(String),
    /// Words, then named places.
    Links(String, Vec<(String, Location)>),
    /// Prose, then what an editor may offer to do.
    Title(String, Vec<Action>),
}

#[derive(Clone, Copy, Debug)]
pub enum Action {
    ShowSpecification(Topic),
    ShowGraph(Predicate),
    /// Start a claim from the formula, where that is possible.
    Claim,
    ChooseInstance,
}
