//! Writes the formulas of one program in one notation.

use crate::claims;
use crate::logic::{Notation, Sentence, Style, Wording};
use crate::program::Program;

pub struct Pen {
    pub notation: Notation,
    /// Empty unless the notation is English.
    pub wording: Wording,
}

impl Pen {
    pub fn new(program: &Program, notation: Notation) -> Self {
        let wording = (notation == Notation::English).then(|| claims::wording(program));
        Self { notation, wording: wording.unwrap_or_default() }
    }

    /// On one line if there is no width.
    pub fn print(&self, sentence: &Sentence, width: Option<usize>) -> String {
        sentence.print_with(Style { notation: self.notation, width }, &self.wording)
    }

    /// What stands between two formulas on a line.
    pub fn separator(&self) -> &'static str {
        match self.notation {
            Notation::Latex => r" \qquad ",
            Notation::English => " ",
            _ => "  ;  ",
        }
    }
}
