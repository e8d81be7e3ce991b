//! Formulas as text, for tests.

use crate::logic::read::read;
use crate::logic::{Sentence, Sort, Term};
use crate::syntax::Name;

/// As it is written. The constant `n` is an integer placeholder, and `m` a general one.
pub fn parse(text: &str) -> Sentence {
    let constant = |name: Name| match name.as_str() {
        "n" => Term::Placeholder(name, Sort::Integer),
        "m" => Term::Placeholder(name, Sort::General),
        _ => Term::Symbol(name),
    };
    read(text, &constant).0.unwrap_or_else(|fault| panic!("{text}: {fault:?}")).sentence
}
