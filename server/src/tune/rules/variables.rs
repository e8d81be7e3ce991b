//! The variables of anything that has terms, and substitution for them.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::{Aggregate, Atom, Element, Head, Literal, Relation, Rule, Term};
use crate::syntax::Name;

pub type Substitution = FxHashMap<Name, Term>;

type Change<'a> = dyn FnMut(&Term) -> Term + 'a;

pub trait Terms: Sized {
    /// Replaces each outermost term, from left to right.
    fn map(&self, change: &mut Change) -> Self;

    /// Each variable once for each occurrence, local or not.
    fn occurrences(&self) -> Vec<Name> {
        let mut names = Vec::new();
        self.map_variables(&mut |name| {
            names.push(name);
            Term::Anonymous
        });
        names
    }

    fn variables(&self) -> Vec<Name> {
        self.occurrences().into_iter().unique().collect()
    }

    fn count(&self, variable: Name) -> usize {
        self.occurrences().into_iter().filter(|&it| it == variable).count()
    }

    fn mentions(&self, variable: Name) -> bool {
        self.count(variable) > 0
    }

    fn mentions_any(&self, variables: &[Name]) -> bool {
        self.occurrences().iter().any(|it| variables.contains(it))
    }

    fn map_variables(&self, change: &mut dyn FnMut(Name) -> Term) -> Self {
        fn inside(term: &Term, change: &mut dyn FnMut(Name) -> Term) -> Term {
            match term {
                Term::Variable(name) => change(*name),
                _ => term.map_children(&mut |child| inside(child, change)),
            }
        }
        self.map(&mut |term| inside(term, change))
    }

    /// The caller sees to it that no local variable is captured.
    fn substituted(&self, terms: &Substitution) -> Self {
        self.map_variables(&mut |name| terms.get(&name).cloned().unwrap_or(Term::Variable(name)))
    }

    fn with_term(&self, variable: Name, term: &Term) -> Self {
        self.substituted(&Substitution::from_iter([(variable, term.clone())]))
    }

    /// The same for all that differ only in the names of their variables.
    fn numbered(&self) -> Self {
        let names = self.variables();
        let number = |name| names.iter().position(|&it| it == name).unwrap_or_default();
        self.map_variables(&mut |name| Term::Variable(Name::from(&format!("V{}", number(name)))))
    }

    /// Gives those of `variables` that are `taken` a name that occurs nowhere.
    fn renamed_apart(&self, variables: &[Name], taken: &[Name]) -> Self {
        let mut all = [taken, &self.variables()].concat();
        let clashing = variables.iter().filter(|it| taken.contains(it));
        let renamed = clashing.map(|&it| (it, Term::Variable(fresh(&it, &mut all))));
        self.substituted(&renamed.collect())
    }
}

/// `X`, or else `X2`, `X3`, …, which is taken from then on.
pub fn fresh(wish: &str, taken: &mut Vec<Name>) -> Name {
    let stem = wish.trim_end_matches(|it: char| it.is_ascii_digit() || it == '\'');
    let numbered = (2..).map(|number| Name::from(&format!("{stem}{number}")));
    let mut names = std::iter::once(Name::from(wish)).chain(numbered);
    let name = names.find(|it| !taken.contains(it)).unwrap_or_default();
    taken.push(name);
    name
}

impl Rule {
    /// The variables that occur outside all elements and conditional literals.
    pub fn globals(&self) -> Vec<Name> {
        let outside = |literal: &Literal| match literal {
            Literal::Conditional(..) => Vec::new(),
            Literal::Aggregate(_, aggregate) => aggregate.guards.variables(),
            simple => simple.variables(),
        };
        let head = match &self.head {
            Head::Choice(choice) => choice.guards.variables(),
            Head::Disjunction(disjuncts) => disjuncts.iter().flat_map(outside).collect(),
            other => other.variables(),
        };
        head.into_iter().chain(self.body.iter().flat_map(outside)).unique().collect()
    }

    /// The global variables on which the value of one of the rule's aggregates depends.
    pub fn parameters_of(&self, aggregate: &Aggregate) -> Vec<Name> {
        let globals = self.globals();
        aggregate.elements.variables().into_iter().filter(|it| globals.contains(it)).collect()
    }

    /// The same rule with one name for `X` and `Y` wherever the body has `X = Y`.
    pub fn without_aliases(&self) -> Self {
        let alias = self.readings().find_map(|(index, kept, relation, other)| {
            let other = other.as_variable().filter(|_| relation == Relation::Equal)?;
            kept.as_variable().map(|_| self.without(&[index]).with_term(other, kept))
        });
        alias.map_or_else(|| self.clone(), |rule| rule.without_aliases())
    }
}

impl Terms for Term {
    fn map(&self, change: &mut Change) -> Self {
        change(self)
    }
}

impl Terms for (Relation, Term) {
    fn map(&self, change: &mut Change) -> Self {
        (self.0, change(&self.1))
    }
}

impl<T: Terms> Terms for Vec<T> {
    fn map(&self, change: &mut Change) -> Self {
        self.iter().map(|it| it.map(change)).collect()
    }
}

impl Terms for Atom {
    fn map(&self, change: &mut Change) -> Self {
        Self { arguments: self.arguments.map(change), ..*self }
    }
}

impl Terms for Literal {
    fn map(&self, change: &mut Change) -> Self {
        match self {
            Self::Atom(sign, atom) => Self::Atom(*sign, atom.map(change)),
            Self::Compare(left, relation, right) => {
                Self::Compare(change(left), *relation, change(right))
            }
            Self::Boolean(value) => Self::Boolean(*value),
            Self::Conditional(head, condition) => {
                Self::Conditional(Box::new(head.map(change)), condition.map(change))
            }
            Self::Aggregate(sign, aggregate) => Self::Aggregate(*sign, aggregate.map(change)),
        }
    }
}

impl Terms for Element {
    fn map(&self, change: &mut Change) -> Self {
        let tuple = self.tuple.map(change);
        let literal = self.literal.as_ref().map(|it| it.map(change));
        Self { tuple, literal, condition: self.condition.map(change) }
    }
}

impl Terms for Aggregate {
    fn map(&self, change: &mut Change) -> Self {
        Self { elements: self.elements.map(change), guards: self.guards.map(change), ..*self }
    }
}

impl Terms for Head {
    fn map(&self, change: &mut Change) -> Self {
        match self {
            Self::Never => Self::Never,
            Self::Atom(atom) => Self::Atom(atom.map(change)),
            Self::Choice(choice) => Self::Choice(choice.map(change)),
            Self::Disjunction(disjuncts) => Self::Disjunction(disjuncts.map(change)),
            Self::Cost(terms) => Self::Cost(terms.map(change)),
        }
    }
}

impl Terms for Rule {
    fn map(&self, change: &mut Change) -> Self {
        Self { head: self.head.map(change), body: self.body.map(change) }
    }
}
