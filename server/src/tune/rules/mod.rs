//! Rules as values without places, which can be compared, taken apart and put together.
//!
//! Not every statement has such a form. One that has none is never rewritten.

mod binding;
mod linear;
mod print;
mod read;
mod symmetry;
mod term;
mod variables;

pub use binding::{bound_by, with_binders};
pub use linear::Linear;
pub use read::{Reader, Spellings};
pub use symmetry::swap;
pub use term::Term;
pub use variables::{Substitution, Terms, fresh};

use crate::syntax::Name;
pub use crate::syntax::ast::{AggregateFunction, Predicate, Relation, Sign};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rule {
    pub head: Head,
    pub body: Vec<Literal>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Head {
    /// That of a constraint. `X = Y :- …` is read as `:- …, X != Y`.
    Never,
    Atom(Atom),
    Choice(Aggregate),
    Disjunction(Vec<Literal>),
    /// The weight, the priority, then the tuple.
    Cost(Vec<Term>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Literal {
    Atom(Sign, Atom),
    Compare(Term, Relation, Term),
    Boolean(bool),
    Conditional(Box<Literal>, Vec<Literal>),
    Aggregate(Sign, Aggregate),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Atom {
    pub name: Name,
    pub negated: bool,
    pub arguments: Vec<Term>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Aggregate {
    /// `None` for the brace form.
    pub function: Option<AggregateFunction>,
    pub elements: Vec<Element>,
    /// At most two. Each reads `aggregate relation term`.
    pub guards: Vec<(Relation, Term)>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Element {
    pub tuple: Vec<Term>,
    pub literal: Option<Literal>,
    pub condition: Vec<Literal>,
}

impl Rule {
    pub fn defining(head: Atom, body: Vec<Literal>) -> Self {
        Self { head: Head::Atom(head), body }
    }

    pub fn with_body(&self, body: Vec<Literal>) -> Self {
        Self { head: self.head.clone(), body }
    }

    /// The rule without the literals at these indices.
    pub fn without(&self, indices: &[usize]) -> Self {
        let kept = self.body.iter().enumerate().filter(|(index, _)| !indices.contains(index));
        self.with_body(kept.map(|(_, literal)| literal.clone()).collect())
    }

    /// The rule with other literals in the place of one.
    pub fn replacing(&self, index: usize, literals: impl IntoIterator<Item = Literal>) -> Self {
        let mut rule = self.clone();
        rule.body.splice(index..=index, literals);
        rule
    }

    pub fn and(mut self, literals: impl IntoIterator<Item = Literal>) -> Self {
        self.body.extend(literals);
        self
    }

    pub fn positive_atoms(&self) -> impl Iterator<Item = (usize, &Atom)> {
        self.body.iter().enumerate().filter_map(|(index, it)| Some((index, it.positive()?)))
    }

    /// Each comparison of the body from both sides: `X < 3` and `3 > X`.
    pub fn readings(&self) -> impl Iterator<Item = (usize, &Term, Relation, &Term)> {
        let readings = self.body.iter().enumerate().filter_map(|(index, it)| match it {
            Literal::Compare(left, relation, right) => {
                Some([(index, left, *relation, right), (index, right, relation.flipped(), left)])
            }
            _ => None,
        });
        readings.flatten()
    }

    /// Every atom that the rule tests: those of the body, and those of the head that it cannot derive.
    pub fn read_atoms(&self) -> Vec<&Atom> {
        let mut atoms: Vec<_> = match &self.head {
            Head::Choice(choice) => choice.literals().flat_map(Literal::atoms).collect(),
            Head::Disjunction(disjuncts) => disjuncts.iter().flat_map(Literal::atoms).collect(),
            _ => Vec::new(),
        };
        let derivations = self.derivations();
        atoms.retain(|&atom| !derivations.iter().any(|it| std::ptr::eq(it.0, atom)));
        atoms.extend(self.body.iter().flat_map(Literal::atoms));
        atoms
    }

    /// The atoms that the rule can derive, each with the condition of its element.
    pub fn derivations(&self) -> Vec<(&Atom, &[Literal])> {
        match &self.head {
            Head::Never | Head::Cost(_) => Vec::new(),
            Head::Atom(atom) => vec![(atom, &[])],
            Head::Choice(choice) => {
                let elements = choice.elements.iter();
                elements.filter_map(|it| Some((it.chosen()?, &it.condition[..]))).collect()
            }
            Head::Disjunction(disjuncts) => disjuncts
                .iter()
                .filter_map(|disjunct| match disjunct {
                    Literal::Conditional(head, condition) => {
                        Some((head.positive()?, &condition[..]))
                    }
                    plain => Some((plain.positive()?, &[][..])),
                })
                .collect(),
        }
    }
}

impl Literal {
    pub fn equal(left: Term, right: Term) -> Self {
        Self::Compare(left, Relation::Equal, right)
    }

    pub fn positive(&self) -> Option<&Atom> {
        if let Self::Atom(Sign::Positive, atom) = self { Some(atom) } else { None }
    }

    /// Whether it may stand in a condition.
    pub fn is_simple(&self) -> bool {
        !matches!(self, Self::Conditional(..) | Self::Aggregate(..))
    }

    /// Every atom, those of elements and conditions too.
    pub fn atoms(&self) -> Vec<&Atom> {
        match self {
            Self::Atom(_, atom) => vec![atom],
            Self::Compare(..) | Self::Boolean(_) => Vec::new(),
            Self::Conditional(head, condition) => {
                condition.iter().chain([&**head]).flat_map(Self::atoms).collect()
            }
            Self::Aggregate(_, aggregate) => aggregate.literals().flat_map(Self::atoms).collect(),
        }
    }

    /// The literal that holds just where this one does not. A term without a value makes both
    /// false, so each must pass the test.
    pub fn opposite(&self, has_value: &dyn Fn(&Term) -> bool) -> Option<Self> {
        match self {
            Self::Boolean(value) => Some(Self::Boolean(!value)),
            Self::Compare(left, relation, right) if has_value(left) && has_value(right) => {
                Some(Self::Compare(left.clone(), relation.negated(), right.clone()))
            }
            Self::Atom(sign, atom) if atom.arguments.iter().all(has_value) => {
                let sign = if *sign == Sign::Not { Sign::Positive } else { Sign::Not };
                Some(Self::Atom(sign, atom.clone()))
            }
            _ => None,
        }
    }

    /// `S` and the aggregate, for `S = #sum{ … }`.
    pub fn assignment(&self) -> Option<(Name, &Aggregate)> {
        let Self::Aggregate(Sign::Positive, aggregate) = self else { return None };
        let [(Relation::Equal, Term::Variable(name))] = aggregate.guards[..] else { return None };
        (!aggregate.elements.mentions(name)).then_some((name, aggregate))
    }
}

impl Atom {
    pub fn predicate(&self) -> Predicate {
        Predicate { name: self.name, arity: self.arguments.len() as u32, negated: self.negated }
    }

    pub fn holds(self) -> Literal {
        Literal::Atom(Sign::Positive, self)
    }

    pub fn fails(self) -> Literal {
        Literal::Atom(Sign::Not, self)
    }

    /// The atom with another term as one argument.
    pub fn with(&self, position: usize, term: Term) -> Self {
        let mut atom = self.clone();
        atom.arguments[position] = term;
        atom
    }

    /// The position of an argument that is this variable.
    pub fn position(&self, variable: Name) -> Option<usize> {
        self.arguments.iter().position(|it| *it == Term::Variable(variable))
    }
}

impl Aggregate {
    /// `#count{ tuple : condition } > most`
    pub fn more_than(most: usize, elements: Vec<Element>) -> Literal {
        let guards = vec![(Relation::Greater, Term::Integer(most as i32))];
        let function = Some(AggregateFunction::Count);
        Literal::Aggregate(Sign::Positive, Self { function, elements, guards })
    }

    fn literals(&self) -> impl Iterator<Item = &Literal> {
        self.elements.iter().flat_map(|it| it.literal.iter().chain(&it.condition))
    }

    pub fn is_extremum(&self) -> bool {
        matches!(self.function, Some(AggregateFunction::Min | AggregateFunction::Max))
    }
}

impl Element {
    pub fn new(tuple: Vec<Term>, condition: Vec<Literal>) -> Self {
        Self { tuple, literal: None, condition }
    }

    pub fn chosen(&self) -> Option<&Atom> {
        self.literal.as_ref()?.positive()
    }
}
