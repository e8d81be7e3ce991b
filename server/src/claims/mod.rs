//! The assumptions and claims in the `%@` comments of a program. docs/proving.md has their meaning.

pub mod comments;
mod constants;
mod doubts;
mod locals;
mod meaning;
pub mod reads;
mod source;
#[cfg(test)]
mod tests;

pub use comments::MARK;
pub use doubts::{Doubt, Spelling, doubts};
pub use meaning::names;
pub use reads::wording;
pub use source::{Kind, Source, sources, sources_of};

use crate::completion::Completer;
use crate::logic::Sentence;
use crate::program::Location;
use crate::syntax::Name;

/// An assumption or a claim.
#[derive(Clone, Debug)]
pub struct Annotation {
    pub kind: Kind,
    pub name: Option<Name>,
    /// From its first `%@` to the end of its last line.
    pub location: Location,
    /// The formula as it is written, on one line.
    pub text: String,
    /// Closed, and with an argument wherever `Formula` asks for one. Each of its predicates occurs
    /// in the program. Its placeholders have the sorts of the completer's level.
    pub sentence: Result<Sentence, Fault>,
}

#[derive(Clone, Debug)]
pub struct Fault {
    pub location: Location,
    /// Plain text, with code in backticks.
    pub message: String,
}

/// In the order in which the program is read.
pub fn read(completer: Completer) -> Vec<Annotation> {
    sources(completer.program).iter().map(|source| source.read(completer)).collect()
}

impl Source {
    pub fn read(&self, completer: Completer) -> Annotation {
        let sentence = meaning::sentence(self, completer)
            .map_err(|fault| Fault { location: self.locate(fault.span), message: fault.message });
        let Self { kind, name, location, .. } = *self;
        Annotation { kind, name, location, text: self.on_one_line(), sentence }
    }
}
