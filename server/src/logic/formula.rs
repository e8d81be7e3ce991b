use super::{Sort, Term, Var, Variables};
use crate::syntax::ast::{Predicate, Relation};

/// A closed formula with the sorts and names of its variables.
#[derive(Clone, Debug)]
pub struct Sentence {
    pub formula: Formula,
    pub variables: Variables,
}

/// Every term is an argument, except on the right side of `Member`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Formula {
    Atom(Predicate, Vec<Term>),
    Compare(Term, Relation, Term),
    /// Two or more comparisons that share terms: `1 ≤ N ≤ 8`.
    Chain(Term, Vec<(Relation, Term)>),
    Member(Term, Term),
    IsInteger(Term),
    Signature(Predicate, Vec<Sort>),
    /// Text outside the theory, in pieces with a term between each two.
    Opaque(Vec<String>, Vec<Term>),
    Not(Box<Formula>),
    And(Vec<Formula>),
    Or(Vec<Formula>),
    Implies(Box<[Formula; 2]>),
    Iff(Box<[Formula; 2]>),
    Quantified(Quantifier, Vec<Var>, Box<Formula>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Quantifier {
    All,
    Exists,
    ExistsOne,
}

impl Formula {
    pub const TRUE: Self = Self::And(Vec::new());
    pub const FALSE: Self = Self::Or(Vec::new());

    pub fn truth(value: bool) -> Self {
        if value { Self::TRUE } else { Self::FALSE }
    }

    pub fn and(parts: impl IntoIterator<Item = Formula>) -> Self {
        let mut flat = Vec::new();
        for part in parts {
            match part {
                Self::And(inner) => flat.extend(inner),
                other => flat.push(other),
            }
        }
        <[Self; 1]>::try_from(flat).map_or_else(Self::And, |[only]| only)
    }

    pub fn or(parts: impl IntoIterator<Item = Formula>) -> Self {
        let mut flat = Vec::new();
        for part in parts {
            match part {
                Self::Or(inner) => flat.extend(inner),
                other => flat.push(other),
            }
        }
        <[Self; 1]>::try_from(flat).map_or_else(Self::Or, |[only]| only)
    }

    pub fn negated(self) -> Self {
        Self::Not(Box::new(self))
    }

    /// The conclusion alone if the premise is `⊤`.
    pub fn implies(self, conclusion: Formula) -> Self {
        if self.is_true() { conclusion } else { Self::Implies(Box::new([self, conclusion])) }
    }

    pub fn iff(self, other: Formula) -> Self {
        Self::Iff(Box::new([self, other]))
    }

    pub fn quantified(quantifier: Quantifier, vars: Vec<Var>, body: Formula) -> Self {
        if vars.is_empty() { body } else { Self::Quantified(quantifier, vars, Box::new(body)) }
    }

    pub fn exists(vars: Vec<Var>, body: Formula) -> Self {
        Self::quantified(Quantifier::Exists, vars, body)
    }

    pub fn all(vars: Vec<Var>, body: Formula) -> Self {
        Self::quantified(Quantifier::All, vars, body)
    }

    pub fn equal(left: Term, right: Term) -> Self {
        Self::Compare(left, Relation::Equal, right)
    }

    pub fn opaque(text: String) -> Self {
        Self::Opaque(vec![text], Vec::new())
    }

    pub fn is_true(&self) -> bool {
        matches!(self, Self::And(parts) if parts.is_empty())
    }

    pub fn is_false(&self) -> bool {
        matches!(self, Self::Or(parts) if parts.is_empty())
    }

    pub fn take(&mut self) -> Self {
        std::mem::replace(self, Self::TRUE)
    }

    /// The parts of a conjunction; any other formula is its own only conjunct.
    pub fn conjuncts(&self) -> &[Formula] {
        match self {
            Self::And(parts) => parts,
            other => std::slice::from_ref(other),
        }
    }

    pub fn conjuncts_mut(&mut self) -> &mut [Formula] {
        match self {
            Self::And(parts) => parts,
            other => std::slice::from_mut(other),
        }
    }

    pub fn into_conjuncts(self) -> Vec<Formula> {
        match self {
            Self::And(parts) => parts,
            other => vec![other],
        }
    }

    /// The formulas right below this one, apart from those inside aggregates.
    pub fn children(&self) -> &[Formula] {
        match self {
            Self::And(parts) | Self::Or(parts) => parts,
            Self::Implies(sides) | Self::Iff(sides) => &**sides,
            Self::Not(inner) | Self::Quantified(_, _, inner) => std::slice::from_ref(inner),
            _ => &[],
        }
    }

    pub fn children_mut(&mut self) -> &mut [Formula] {
        match self {
            Self::And(parts) | Self::Or(parts) => parts,
            Self::Implies(sides) | Self::Iff(sides) => &mut **sides,
            Self::Not(inner) | Self::Quantified(_, _, inner) => std::slice::from_mut(inner),
            _ => &mut [],
        }
    }

    /// Visits the outermost terms of an atomic formula.
    pub fn for_each_term<'a>(&'a self, mut visit: impl FnMut(&'a Term)) {
        match self {
            Self::Atom(_, terms) | Self::Opaque(_, terms) => terms.iter().for_each(visit),
            Self::Compare(left, _, right) | Self::Member(left, right) => {
                [left, right].into_iter().for_each(visit)
            }
            Self::Chain(first, links) => {
                visit(first);
                links.iter().for_each(|(_, term)| visit(term));
            }
            Self::IsInteger(term) => visit(term),
            _ => {}
        }
    }

    pub fn for_each_term_mut(&mut self, mut visit: impl FnMut(&mut Term)) {
        match self {
            Self::Atom(_, terms) | Self::Opaque(_, terms) => terms.iter_mut().for_each(visit),
            Self::Compare(left, _, right) | Self::Member(left, right) => {
                [left, right].into_iter().for_each(visit)
            }
            Self::Chain(first, links) => {
                visit(first);
                links.iter_mut().for_each(|(_, term)| visit(term));
            }
            Self::IsInteger(term) => visit(term),
            _ => {}
        }
    }

    /// Whether this is a comparison with an aggregate.
    pub fn has_aggregate(&self) -> bool {
        let mut found = false;
        self.for_each_term(|term| found |= term.is_aggregate());
        found
    }

    /// Visits the formula and all formulas inside it, those in aggregates too.
    pub fn walk(&self, visit: &mut impl FnMut(&Formula)) {
        visit(self);
        self.children().iter().for_each(|child| child.walk(visit));
        self.for_each_term(|term| {
            term.elements().iter().for_each(|element| element.condition.walk(visit))
        });
    }

    /// Visits every term in the formula, the nested ones too.
    pub fn walk_terms(&self, visit: &mut impl FnMut(&Term)) {
        self.for_each_term(|term| term.walk(visit));
        self.children().iter().for_each(|child| child.walk_terms(visit));
    }

    pub fn occurrences(&self, var: Var) -> usize {
        let mut count = 0;
        self.walk_terms(&mut |term| count += usize::from(term.is(var)));
        count
    }

    pub fn mentions(&self, var: Var) -> bool {
        let mut found = false;
        self.for_each_term(|term| found = found || term.mentions(var));
        found || self.children().iter().any(|child| child.mentions(var))
    }

    pub fn substitute(&mut self, var: Var, value: &Term) {
        self.replace(&Term::Variable(var), value);
    }

    pub fn replace(&mut self, leaf: &Term, value: &Term) {
        self.for_each_term_mut(|term| term.replace(leaf, value));
        self.children_mut().iter_mut().for_each(|child| child.replace(leaf, value));
    }
}
