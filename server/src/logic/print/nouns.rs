//! The unary predicates of a program as nouns and adjectives. No word stands for two of them.

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::lexicon::{self, Class};
use crate::syntax::ast::Predicate;

#[derive(Clone, Debug)]
pub struct Word {
    pub predicate: Predicate,
    pub singular: String,
    /// An adjective has none.
    pub plural: Option<String>,
    is_authors: bool,
}

impl Word {
    /// From the name of the predicate.
    pub fn guessed(predicate: Predicate) -> Option<Self> {
        let (singular, class) =
            lexicon::classify(&predicate.name).filter(|_| !predicate.negated)?;
        let plural = (class == Class::Noun).then(|| lexicon::plural(&singular));
        Some(Self { predicate, singular, plural, is_authors: false })
    }

    /// From what follows the argument in its author's words, if that is like " is a vertex".
    pub fn given(predicate: Predicate, words: &str) -> Option<Self> {
        let noun = words.strip_prefix(" is a ").or_else(|| words.strip_prefix(" is an "))?;
        let is_word = !noun.is_empty() && noun.bytes().all(|it| it.is_ascii_lowercase());
        (is_word && !lexicon::is_reserved(noun)).then(|| Self {
            predicate,
            singular: noun.into(),
            plural: Some(lexicon::plural(noun)),
            is_authors: true,
        })
    }

    pub fn article(&self) -> Option<&'static str> {
        self.plural.as_ref().map(|_| lexicon::article(&self.singular))
    }

    /// Whether it may be said of a variable T.
    pub fn suits_a_time(&self) -> bool {
        let is_temporal = ["time", "step", "instant", "period", "slot", "day", "hour", "round"]
            .iter()
            .any(|it| self.singular.to_ascii_lowercase().contains(it));
        self.is_authors || self.plural.is_none() || self.singular.starts_with('t') || is_temporal
    }
}

/// Leaves out a word that is the name of another of the predicates, or that several would share.
pub fn unambiguous(mut words: Vec<Word>, unary: &[Predicate]) -> FxHashMap<Predicate, Word> {
    let names: FxHashSet<_> =
        unary.iter().filter(|it| !it.negated).map(|it| it.name.as_str()).collect();
    let forms =
        |word: &Word| [Some(word.singular.clone()), word.plural.clone()].into_iter().flatten();
    words.retain(|it| forms(it).all(|form| it.predicate.name == *form || !names.contains(&*form)));
    let counts = words.iter().flat_map(forms).counts();
    words.retain(|word| forms(word).all(|form| counts[&form] == 1));
    words.into_iter().map(|word| (word.predicate, word)).collect()
}
