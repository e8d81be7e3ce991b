//! What the thing under the cursor means.

mod arguments;
mod block;
mod condition;
mod constant;
mod cycle;
mod predicate;
mod sheet;
mod sources;
mod variable;

pub use block::{Action, Block};

use super::support::mentions::{Mention, Symbol, mention_at};
use super::support::pen::Pen;
use super::support::results::Results;
use super::{Cursor, Settings};
use crate::syntax::Span;
use crate::workspace::Snapshot;
use sheet::{Sheet, Slot};

#[derive(Debug)]
pub struct Hover {
    pub span: Span,
    pub text: String,
}

pub struct Hovers<'a> {
    pub snapshot: &'a Snapshot,
    pub settings: Settings,
    pub results: &'a dyn Results,
    /// Turns blocks into the text that is sent, which is what has to fit.
    pub write: &'a dyn Fn(&[Block]) -> String,
}

impl Hovers<'_> {
    /// For a cursor in a statement.
    pub fn at(&self, cursor: Cursor) -> Option<Hover> {
        let program = &self.snapshot.program;
        if let Some(mention) = mention_at(program, cursor) {
            return self.of_symbol(mention.symbol, mention.location(program).span, Some(mention));
        }
        let mut sheet = self.sheet();
        let span = condition::hover(&mut sheet, self.snapshot, cursor, self.settings.level)?;
        Some(Hover { span, text: sheet.text() })
    }

    /// A name in a claim has no `mention`.
    pub fn of_symbol(&self, symbol: Symbol, span: Span, mention: Option<Mention>) -> Option<Hover> {
        let Self { snapshot, settings, results, .. } = *self;
        let blocks = match symbol {
            Symbol::Predicate(it) => {
                let (mut sheet, entry) = (self.sheet(), snapshot.program.entry(it)?);
                let atom = mention.map(|mention| (mention.at, mention.span));
                predicate::hover(&mut sheet, snapshot, entry, atom, settings.level, results);
                return Some(Hover { span, text: sheet.text() });
            }
            Symbol::Variable(name, scope) => variable::hover(snapshot, name, scope, mention?.span),
            Symbol::Constant(name) => constant::hover(snapshot, name),
            Symbol::Parameter(name, heading) => constant::parameter(snapshot, name, heading),
        };
        Some(self.of_blocks(span, blocks))
    }

    /// Those of the blocks that there is room for.
    pub fn of_blocks(&self, span: Span, blocks: Vec<Block>) -> Hover {
        let mut sheet = self.sheet();
        blocks.into_iter().for_each(|block| sheet.add(Slot::Title, block));
        Hover { span, text: sheet.text() }
    }

    fn sheet(&self) -> Sheet<'_> {
        Sheet::new(self.write, Pen::new(&self.snapshot.program, self.settings.notation))
    }
}
