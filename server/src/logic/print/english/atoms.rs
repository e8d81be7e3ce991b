//! Atoms, comparisons and memberships.

use super::Speaker;
use super::clause::{Clause, Role, code, words};
use crate::logic::print::lexicon::is_reserved;
use crate::logic::print::negation::negated;
use crate::logic::print::nouns::Word;
use crate::logic::print::{Part, render};
use crate::logic::{Formula, Term};
use crate::syntax::ast::Predicate;

impl Speaker<'_> {
    pub(super) fn term(&self, term: &Term) -> Clause {
        let Term::Set(members) = term else {
            return code(quoted(self.printer.on_one_line(term)));
        };
        let separated = members.iter().enumerate().fold(code("{"), |set, (index, member)| {
            if index > 0 { set.then(code(",")).say(" ") } else { set }.then(self.term(member))
        });
        separated.then(code("}"))
    }

    /// An atomic formula as the other notations have it.
    pub(super) fn in_symbols(&self, formula: &Formula) -> Clause {
        let text = render(self.printer.formula(formula), None);
        match formula {
            Formula::Atom(predicate, _) => {
                let text = quoted(text);
                let (name, arguments) = text.split_at(text.find('(').unwrap_or(text.len()));
                Clause::default().run(Role::Code, name, Some(*predicate)).then(code(arguments))
            }
            // What stands for a part that is left out.
            Formula::Opaque(_, terms) if terms.is_empty() && !text.starts_with(['&', '<']) => {
                words(text).verbal()
            }
            _ => code(quoted(text)),
        }
    }

    /// An atom or its negation in the author's words, or with its predicate as a noun or an
    /// adjective. `None` if it has to stay an atom.
    pub(super) fn in_words(&self, atom: &Formula, holds: bool) -> Option<Clause> {
        let Formula::Atom(predicate, terms) = atom else { return None };
        if let Some(parts) = self.wording.parts(atom) {
            let parts = if holds { parts } else { negated(&parts)? };
            return Some(self.phrase(*predicate, parts));
        }
        let subject = terms.first()?;
        Some(self.term(subject).then(self.attribute(atom, holds)?))
    }

    /// " is a guest", " is not lonely".
    pub(super) fn attribute(&self, atom: &Formula, holds: bool) -> Option<Clause> {
        let word = self.word(atom)?;
        let verb = words(if holds { " is " } else { " is not " });
        Some(verb.say(word.article().unwrap_or_default()).then(singular(word)).verbal())
    }

    /// The word for a unary atom. In `goal(T)` the time T is no goal.
    pub(super) fn word(&self, atom: &Formula) -> Option<&Word> {
        let Formula::Atom(predicate, terms) = atom else { return None };
        let word = self.wording.word(*predicate)?;
        let is_time = |term: &Term| {
            let Term::Variable(var) = term else { return false };
            let name = self.printer.names[var.index()];
            name.trim_end_matches(|it: char| it.is_ascii_digit() || it == '\'') == "T"
        };
        let misleads = !word.suits_a_time() && terms.iter().any(|it| it.count(is_time) > 0);
        (!misleads && terms.iter().all(|it| it.count(Term::is_anonymous) == 0)).then_some(word)
    }

    pub(super) fn member(&self, left: &Term, right: &Term, holds: bool) -> Clause {
        let relation = match right {
            Term::Set(_) | Term::Interval(_) => "in ",
            _ => "a value of ",
        };
        let verb = if holds { " is " } else { " is not " };
        self.term(left).say(verb).say(relation).then(self.term(right)).verbal()
    }

    pub(super) fn integer(&self, term: &Term, holds: bool) -> Clause {
        self.term(term).say(if holds { " is an integer" } else { " is not an integer" }).verbal()
    }

    /// A phrase with a connective of its own gets parentheses, so that it is not taken for ours.
    fn phrase(&self, predicate: Predicate, parts: Vec<Part<&Term>>) -> Clause {
        let has_connective = parts.iter().any(|part| {
            matches!(part, Part::Words(text) if text.contains(',')
                || text.split(' ').any(|word| ["and", "or", "if", "then", "when"].contains(&word)))
        });
        let clause = parts.into_iter().fold(Clause::default(), |clause, part| match part {
            Part::Words(text) => clause.run(Role::Words, text, Some(predicate)),
            Part::Argument(term) => clause.then(self.term(term)),
        });
        if has_connective { clause.enclosed() } else { clause.verbal() }
    }
}

pub fn singular(word: &Word) -> Clause {
    Clause::default().run(Role::Words, &word.singular, Some(word.predicate))
}

/// `None` for an adjective.
pub fn plural(word: &Word) -> Option<Clause> {
    Some(Clause::default().run(Role::Words, word.plural.as_ref()?, Some(word.predicate)))
}

/// A constant such as `if` gets backticks where it could be taken for our word.
fn quoted(text: String) -> String {
    let is_inside = |it: &char| it.is_ascii_alphanumeric() || "_'".contains(*it);
    let (word, rest) = text.split_at(text.chars().take_while(is_inside).count());
    match is_reserved(word) && !rest.starts_with('(') {
        true => format!("`{word}`{rest}"),
        false => text,
    }
}
