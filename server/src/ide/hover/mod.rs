//! What the thing under the cursor means.

mod condition;
mod constant;
mod cycle;
mod predicate;
mod reading;
mod variable;

use super::{Cursor, Settings};
use crate::ide::support::mentions::{Symbol, mention_at};
use crate::program::Location;
use crate::syntax::Span;
use crate::workspace::Snapshot;

#[derive(Debug)]
pub struct Hover {
    pub span: Span,
    pub blocks: Vec<Block>,
}

#[derive(Debug)]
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
}

pub fn hover(snapshot: &Snapshot, cursor: Cursor, settings: Settings) -> Option<Hover> {
    let program = &snapshot.program;
    let Some(mention) = mention_at(program, cursor) else {
        return condition::hover(snapshot, cursor, settings);
    };
    let blocks = match mention.symbol {
        Symbol::Predicate(it) => predicate::hover(snapshot, program.entry(it)?, settings),
        Symbol::Variable(name, scope) => variable::hover(snapshot, name, scope, mention.span),
        Symbol::Constant(name) => constant::hover(snapshot, name),
        Symbol::Parameter(name, heading) => constant::parameter(snapshot, name, heading),
    };
    Some(Hover { span: mention.location(program).span, blocks })
}
