//! Finds literals that the grounder decides and that hold of every value which a term can take.

use itertools::Itertools;

use super::knowledge::Knowledge;
use super::rules::{Head, Literal, Predicate, Relation, Rule, Term, Terms, fresh};
use crate::syntax::Name;

/// So many definitions and equations are followed.
const DEPTH: usize = 6;

/// The values of `variable` for which the literals hold. They bind all their variables.
#[derive(Clone, Debug)]
pub struct Domain {
    pub variable: Name,
    pub literals: Vec<Literal>,
}

impl Domain {
    /// The ends of `X = 1..n`.
    pub fn range(&self) -> Option<&[Term; 2]> {
        let [Literal::Compare(_, _, Term::Interval(ends))] = &self.literals[..] else {
            return None;
        };
        ends.iter().all(Term::is_plain).then_some(ends)
    }

    /// The literals for another variable. Their further variables are none of those that are taken.
    pub fn of(&self, variable: Name, taken: &mut Vec<Name>) -> Vec<Literal> {
        let rename = |name: Name| match name == self.variable {
            true => (name, Term::Variable(variable)),
            false => (name, Term::Variable(fresh(&name, taken))),
        };
        self.literals.substituted(&self.literals.variables().into_iter().map(rename).collect())
    }

    /// Whether it is written as the other is, up to the names of variables.
    pub fn is_like(&self, other: &Self) -> bool {
        let form = |it: &Self| {
            Rule { head: Head::Cost(vec![Term::Variable(it.variable)]), body: it.literals.clone() }
                .numbered()
        };
        form(self) == form(other)
    }
}

impl Knowledge<'_> {
    /// A domain for a term, wherever the literals hold.
    pub fn cover(&self, term: &Term, literals: &[Literal]) -> Option<Domain> {
        self.term_domain(term, literals, DEPTH)
    }

    /// Whether the term is an integer wherever it has a value and the literals hold. As in a proof,
    /// a placeholder that the program computes with is taken to be one.
    pub fn is_integer(&self, term: &Term, literals: &[Literal]) -> bool {
        match term {
            Term::Constant(name) => self.program.placeholder(*name, None).is_some_and(|it| it.is_integer),
            Term::Variable(_) => self.cover(term, literals).is_some_and(|domain| {
                matches!(domain.literals.last(), Some(Literal::Compare(_, _, value)) if value.is_arithmetic())
            }),
            _ => term.is_arithmetic(),
        }
    }

    fn argument_domain(
        &self,
        predicate: Predicate,
        position: usize,
        depth: usize,
    ) -> Option<Domain> {
        let mut domains = Vec::new();
        for site in self.definition(predicate)? {
            let derivations = site.rule.derivations();
            for (atom, condition) in derivations.iter().filter(|it| it.0.predicate() == predicate) {
                let literals = [condition, &site.rule.body[..]].concat();
                domains.push(self.term_domain(&atom.arguments[position], &literals, depth)?);
            }
        }
        let first = domains.pop()?;
        domains.iter().all(|it| it.is_like(&first)).then_some(first)
    }

    fn term_domain(&self, term: &Term, literals: &[Literal], depth: usize) -> Option<Domain> {
        let depth = depth.checked_sub(1)?;
        if let Term::Variable(variable) = *term {
            return self.variable_domain(variable, literals, depth);
        }
        let (mut taken, mut binders) = (term.variables(), Vec::new());
        for variable in term.variables() {
            binders
                .extend(self.variable_domain(variable, literals, depth)?.of(variable, &mut taken));
        }
        let variable = fresh("V", &mut taken);
        binders.push(Literal::equal(Term::Variable(variable), term.clone()));
        Some(Domain { variable, literals: binders })
    }

    /// An interval is best, then an atom that says no more than the variable's kind.
    fn variable_domain(
        &self,
        variable: Name,
        literals: &[Literal],
        depth: usize,
    ) -> Option<Domain> {
        let is_it = |term: &Term| term.as_variable() == Some(variable);
        let values = literals.iter().filter_map(|literal| match literal {
            Literal::Compare(left, Relation::Equal, right) if is_it(left) => Some(right),
            Literal::Compare(left, Relation::Equal, right) if is_it(right) => Some(left),
            _ => None,
        });
        let mut values = values.filter(|it| it.is_arithmetic() || it.variables().is_empty());
        let atoms = literals.iter().filter_map(|it| Some((it, it.positive()?.position(variable)?)));
        let (fixed, chosen): (Vec<_>, Vec<_>) = atoms.partition(|it| self.is_fixed(it.0));
        let column = || {
            let atoms = fixed.iter().filter_map(|(it, position)| Some((it.positive()?, *position)));
            let (atom, position) = atoms.min_by_key(|it| it.0.arguments.len())?;
            let blank = atom.map(&mut |_| Term::Anonymous);
            let literals = vec![blank.with(position, Term::Variable(variable)).holds()];
            Some(Domain { variable, literals })
        };
        let inherited = || {
            chosen.iter().find_map(|(literal, position)| {
                self.argument_domain(literal.positive()?.predicate(), *position, depth)
            })
        };
        let others = literals.iter().filter(|it| it.positive().is_some() || !it.mentions(variable));
        let others = others.cloned().collect_vec();
        let computed = values.find_map(|value| self.term_domain(value, &others, depth));
        computed.or_else(column).or_else(inherited)
    }
}
