//! Tells mistyped predicates from those that another file is meant to define.

mod lookalikes;
#[cfg(test)]
mod tests;

use std::cell::LazyCell;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::spelling::is_inflection;
use crate::program::{Entry, Program, StatementRef};
use crate::syntax::Name;
use crate::syntax::ast::Predicate;
pub use lookalikes::{Lookalikes, Pair};

/// A predicate that is used but not defined.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Suspect {
    pub predicate: Predicate,
    pub kind: SuspectKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SuspectKind {
    /// This defined predicate has nearly the same name.
    Spelling(Predicate),
    /// This defined predicate has the same name and another arity.
    Arity(Predicate),
    Undefined,
}

impl Lookalikes {
    pub fn suspects(&self, program: &Program, whole: bool) -> Vec<Suspect> {
        let groups = self.undefined.chunk_by(|one, other| one.odd == other.odd);
        let awaited = || program.entries().filter(|entry| is_awaited(program, entry));
        // An encoding that waits for its instance has undefined predicates that resemble no other.
        let is_complete = LazyCell::new(|| awaited().all(|it| !self.of(it.predicate).is_empty()));
        let mut suspects = if whole {
            let undefined = awaited().map(|entry| entry.predicate).sorted();
            undefined
                .map(|predicate| suspect(program, predicate, self.of(predicate), |_, _| true))
                .collect_vec()
        } else {
            let is_likely = |undefined: &Entry, defined: &Entry| {
                is_awaited(program, undefined)
                    && self.is_likely_mistake(program, undefined, defined, || *is_complete)
            };
            let suspects = groups.map(|pairs| suspect(program, pairs[0].odd, pairs, is_likely));
            suspects.filter(|suspect| suspect.kind != SuspectKind::Undefined).collect()
        };
        if !suspects.is_empty() {
            let unsettled = words_of_faulty_statements(program);
            suspects.retain(|suspect| !unsettled.contains(&suspect.predicate.name));
        }
        suspects
    }

    fn is_likely_mistake(
        &self,
        program: &Program,
        undefined: &Entry,
        defined: &Entry,
        is_complete: impl Fn() -> bool,
    ) -> bool {
        let (name, other) = (undefined.predicate.name, defined.predicate.name);
        // A slip is seldom made twice, but one in a head leaves every use undefined.
        let is_isolated = undefined.uses.len() == 1 || (name != other && defined.uses.is_empty());
        if name != other {
            let is_deliberate =
                is_inflection(&name, &other) && feeds(program, undefined, defined).is_some();
            return !is_deliberate && (is_isolated || is_complete());
        }
        match feeds(program, undefined, defined) {
            Some(Feed::Source) => false,
            Some(Feed::Step) => is_complete(),
            None => (is_isolated && !self.is_overloaded(undefined.predicate)) || is_complete(),
        }
    }

    /// Whether the name has a third arity, which shows that it has several on purpose.
    fn is_overloaded(&self, predicate: Predicate) -> bool {
        let pairs = &self.undefined
            [self.undefined.partition_point(|pair| pair.odd.name < predicate.name)..];
        let pairs = pairs.iter().take_while(|pair| pair.odd.name == predicate.name);
        pairs.filter(|pair| pair.usual.name == predicate.name).nth(1).is_some()
    }
}

/// Names the closest of the lookalikes that are accepted.
fn suspect(
    program: &Program,
    predicate: Predicate,
    pairs: &[Pair],
    accept: impl Fn(&Entry, &Entry) -> bool,
) -> Suspect {
    let is_accepted = |&other: &Predicate| {
        let entries = program.entry(predicate).zip(program.entry(other));
        entries.is_some_and(|(undefined, defined)| {
            is_surely_defined(program, defined) && accept(undefined, defined)
        })
    };
    let others = pairs.iter().map(|pair| pair.usual).filter(is_accepted);
    let distance = |it: &Predicate| (it.name != predicate.name, it.arity.abs_diff(predicate.arity));
    let kind = match others.min_by_key(distance) {
        Some(other) if other.name == predicate.name => SuspectKind::Arity(other),
        Some(other) => SuspectKind::Spelling(other),
        None => SuspectKind::Undefined,
    };
    Suspect { predicate, kind }
}

/// How an undefined predicate takes part in the definition of its lookalike.
enum Feed {
    /// As in `stone(X,0) :- stone(X).` or `{color(V,C)} :- vertex(V), color(C).`
    Source,
    /// As in `path(X,Z) :- path(X), edge(X,Z).` beside another rule for `path/2`.
    Step,
}

fn feeds(program: &Program, undefined: &Entry, defined: &Entry) -> Option<Feed> {
    let uses: FxHashSet<_> = undefined.uses.iter().collect();
    let shared = defined.rules.iter().filter(|at| uses.contains(at)).collect_vec();
    let is_copy =
        |&&at: &&StatementRef| program.statement(at).rules().iter().all(|it| it.body.len() < 2);
    let is_all = shared.len() == defined.rules.len() + defined.facts.len();
    let feed = if is_all || shared.iter().any(is_copy) { Feed::Source } else { Feed::Step };
    (!shared.is_empty()).then_some(feed)
}

/// Whether the program neither defines the predicate nor says where it comes from.
fn is_awaited(program: &Program, entry: &Entry) -> bool {
    entry.is_input()
        && !program.is_incremental_query(entry.predicate)
        && program.defined_directive(entry).is_none()
}

/// The name and arity of a head are only a guess in a statement that does not parse.
fn is_surely_defined(program: &Program, entry: &Entry) -> bool {
    entry.definitions().any(|at| program.statement(at).error.is_none())
}

/// Any of them may be half typed, or about to be defined.
fn words_of_faulty_statements(program: &Program) -> FxHashSet<Name> {
    let mut words = FxHashSet::default();
    for at in program.faulty() {
        let text = program.source(at.file).slice(program.location(at).span);
        let is_break =
            |character: char| !character.is_ascii_alphanumeric() && !"_'".contains(character);
        words.extend(text.split(is_break).filter_map(Name::from_existing));
    }
    words
}
