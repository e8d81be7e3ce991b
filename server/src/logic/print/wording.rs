//! The author's words for atoms: `seat(G,T)` reads "G sits at table T".

use std::cmp::Reverse;

use itertools::Itertools;
use pretty::Arena;
use rustc_hash::FxHashMap;

use super::negation::negated;
use super::nouns::{Word, unambiguous};
use super::{Notation, Printer};
use crate::logic::{Formula, Sentence, Term, Var, read};
use crate::syntax::Name;
use crate::syntax::ast::Predicate;

#[derive(Clone, Debug, Default)]
pub struct Wording {
    /// The narrowest pattern first.
    phrases: FxHashMap<Predicate, Vec<Phrase>>,
    words: FxHashMap<Predicate, Word>,
}

/// Words for the atoms that fit a pattern. Each variable of the pattern has a place in them.
#[derive(Clone, Debug)]
pub struct Phrase {
    pub predicate: Predicate,
    pub pattern: Vec<Term>,
    pub parts: Vec<Part<Var>>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Part<T> {
    Words(String),
    Argument(T),
}

impl Wording {
    /// Those of a program's predicates that are unary may become nouns and adjectives.
    pub fn new(mut phrases: Vec<Phrase>, predicates: impl Iterator<Item = Predicate>) -> Self {
        phrases.sort_by_key(|it| Reverse(it.narrowness()));
        let mut grouped = FxHashMap::<_, Vec<_>>::default();
        phrases.into_iter().for_each(|it| grouped.entry(it.predicate).or_default().push(it));
        let word = |&predicate: &Predicate| match grouped.get(&predicate).map(Vec::as_slice) {
            None => Word::guessed(predicate),
            Some([only]) => match (&only.pattern[..], &only.parts[..]) {
                ([Term::Variable(_)], [Part::Argument(_), Part::Words(words)]) => {
                    Word::given(predicate, words)
                }
                _ => None,
            },
            Some(_) => None,
        };
        let unary = predicates.filter(|it| it.arity == 1).collect_vec();
        let words = unambiguous(unary.iter().filter_map(word).collect(), &unary);
        Self { phrases: grouped, words }
    }

    pub(super) fn word(&self, predicate: Predicate) -> Option<&Word> {
        self.words.get(&predicate)
    }

    /// An atom as a program or clingo writes it, in the author's words if it has some. It may have
    /// variables and `_`, and `not` before it: `not seat(ann,T)` is "ann does not sit at table T".
    pub fn literal(&self, text: &str) -> Option<String> {
        if self.phrases.is_empty() {
            return None;
        }
        let Sentence { formula, variables } = read::read(text, &Term::Symbol).0.ok()?.sentence;
        let parts = match &formula {
            Formula::Not(atom) => {
                let parts = self.parts(atom)?;
                negated(&parts).unwrap_or_else(|| {
                    [vec![Part::Words("it is not true that ".into())], parts].concat()
                })
            }
            atom => self.parts(atom)?,
        };
        let mut names = vec![Name::from("_"); variables.len()];
        formula.walk_terms(&mut |term| {
            if let Term::Variable(var) = *term {
                names[var.index()] = variables.name(var).unwrap_or(names[var.index()]);
            }
        });
        let arena = Arena::new();
        let printer = Printer::new(&arena, Notation::Ascii, &variables, names);
        let text = |part| match part {
            Part::Words(words) => words,
            Part::Argument(term) => printer.on_one_line(term),
        };
        Some(parts.into_iter().map(text).collect())
    }

    pub(super) fn parts<'a>(&self, atom: &'a Formula) -> Option<Vec<Part<&'a Term>>> {
        let Formula::Atom(predicate, terms) = atom else { return None };
        self.phrases.get(predicate)?.iter().find_map(|phrase| phrase.filled(terms))
    }
}

impl Phrase {
    fn narrowness(&self) -> usize {
        let size: usize = self.pattern.iter().map(|term| term.count(|_| true)).sum();
        let vars = self.parts.iter().filter(|part| matches!(part, Part::Argument(_)));
        size - vars.unique().count()
    }

    fn filled<'a>(&self, terms: &'a [Term]) -> Option<Vec<Part<&'a Term>>> {
        let mut values = FxHashMap::default();
        fit(&self.pattern, terms, &mut values).then_some(())?;
        let fill = |part: &Part<Var>| match part {
            Part::Words(words) => Some(Part::Words(words.clone())),
            Part::Argument(var) => values.get(var).map(|&term| Part::Argument(term)),
        };
        self.parts.iter().map(fill).collect()
    }
}

fn fit<'a>(patterns: &[Term], terms: &'a [Term], values: &mut FxHashMap<Var, &'a Term>) -> bool {
    let mut fits = |(pattern, term): (&Term, &'a Term)| match (pattern, term) {
        // Two `_` may be different values.
        (Term::Variable(var), _) => values
            .insert(*var, term)
            .is_none_or(|earlier| earlier == term && term.count(Term::is_anonymous) == 0),
        (Term::Function(name, inner), Term::Function(other, terms)) => {
            name == other && fit(inner, terms, values)
        }
        (Term::Symbol(name), Term::Placeholder(other, _)) => name == other,
        (Term::Unary(sign, inner), Term::Unary(other, term)) => {
            sign == other && fit(std::slice::from_ref(inner), std::slice::from_ref(term), values)
        }
        _ => pattern == term,
    };
    patterns.len() == terms.len() && patterns.iter().zip(terms).all(&mut fits)
}
