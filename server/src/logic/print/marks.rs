//! A formula in pieces that say what they are, for those who typeset it.

use pretty::{Arena, Render, RenderAnnotated};

use super::{Notation, Printer};
use crate::logic::{Sentence, naming};
use crate::syntax::ast::Predicate;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    /// The name of this predicate.
    Predicate(Predicate),
    /// Text that is no mathematics, such as a string.
    Verbatim,
}

#[derive(Debug)]
pub struct Piece {
    pub mark: Option<Mark>,
    pub text: String,
}

impl Sentence {
    /// Joined, they are the sentence in Unicode, broken at that width.
    pub fn pieces(&self, width: usize) -> Vec<Piece> {
        let arena = Arena::new();
        let printer = Printer::new(&arena, Notation::Unicode, &self.variables, naming::names(self));
        let mut pieces = Pieces::default();
        let _ = printer.formula(&self.formula).group().render_raw(width, &mut pieces);
        pieces.all
    }
}

#[derive(Default)]
struct Pieces {
    all: Vec<Piece>,
    mark: Option<Mark>,
}

impl Render for Pieces {
    type Error = ();

    fn write_str(&mut self, text: &str) -> Result<usize, Self::Error> {
        match self.all.last_mut() {
            Some(last) if last.mark == self.mark => last.text.push_str(text),
            _ => self.all.push(Piece { mark: self.mark, text: text.to_owned() }),
        }
        Ok(text.len())
    }

    fn fail_doc(&self) {}
}

impl RenderAnnotated<'_, Mark> for Pieces {
    fn push_annotation(&mut self, mark: &Mark) -> Result<(), Self::Error> {
        self.mark = Some(*mark);
        Ok(())
    }

    fn pop_annotation(&mut self) -> Result<(), Self::Error> {
        self.mark = None;
        Ok(())
    }
}
