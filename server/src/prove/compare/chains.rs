//! Recursion that moves one argument up or down by 1, as `by(J,T+1) :- by(J,T), T < n.` does.

use itertools::Itertools;

use super::guesses::{for_all, start, terms};
use crate::logic::{Formula, Sentence, Sort, Term, Var, Variables};
use crate::prove::definition::Definition;
use crate::prove::theory::Theory;
use crate::syntax::ast::{BinaryOperator, Relation};

pub struct Chain<'a> {
    definition: &'a Definition,
    position: usize,
    /// 1 or -1.
    stride: i32,
}

impl<'a> Chain<'a> {
    pub fn of(definition: &'a Definition, theory: &Theory) -> Option<Self> {
        definition.consequences().find_map(|(rule, _)| {
            let mut rows = Vec::new();
            theory.simplified(rule).formula.walk(&mut |part| match part {
                Formula::Atom(predicate, terms) if *predicate == definition.predicate => {
                    rows.push(terms.clone())
                }
                _ => {}
            });
            let [body, head] = &rows[..] else { return None };
            let position =
                body.iter().zip(head).positions(|(one, other)| one != other).exactly_one().ok()?;
            let [(from, low), (to, high)] = [body, head].map(|row| offset(&row[position]));
            let stride = high.checked_sub(low).filter(|it| from == to && matches!(it, 1 | -1))?;
            Some(Self { definition, position, stride })
        })
    }

    /// On the way from an atom that holds to one that does not, there is a last one that holds.
    /// That is true of every predicate, since finitely many integers lie between two.
    pub fn axiom(&self) -> Sentence {
        for_all(self.definition.predicate.arity + 1, |vars, variables| {
            let (row, to) = (&vars[1..], vars[0]);
            let (from, last) = (row[self.position], variables.fresh(None));
            [from, to, last].into_iter().for_each(|var| variables.set_sort(var, Sort::Integer));
            let at = |term| Formula::Atom(self.definition.predicate, self.moved(row, term));
            let next =
                Term::binary(BinaryOperator::Add, Term::Variable(last), Term::Integer(self.stride));
            let [holds, fails, ends] = [from, to, last].map(|var| at(Term::Variable(var)));
            let premise = Formula::and([holds, fails.negated(), self.precedes(from, to)]);
            let between = [self.precedes(last, from).negated(), self.precedes(last, to)];
            let breaks = Formula::and(between.into_iter().chain([ends, at(next).negated()]));
            premise.implies(Formula::exists(vec![last], breaks))
        })
    }

    /// Each atom starts the chain, or lies after one that does.
    pub fn guess(&self) -> Sentence {
        for_all(self.definition.predicate.arity, |row, variables: &mut Variables| {
            let (own, first) = (row[self.position], variables.fresh(None));
            let [own_number, first_number] =
                [own, first].map(|it| Formula::IsInteger(Term::Variable(it)));
            let is_later = Formula::and([own_number, first_number, self.precedes(first, own)]);
            let follows =
                Formula::or([Formula::equal(Term::Variable(first), Term::Variable(own)), is_later]);
            let starts = start(self.definition, &self.moved(row, Term::Variable(first)), variables);
            let earlier = Formula::exists(vec![first], Formula::and([starts, follows]));
            Formula::Atom(self.definition.predicate, terms(row)).implies(earlier)
        })
    }

    fn moved(&self, row: &[Var], term: Term) -> Vec<Term> {
        let mut terms = terms(row);
        terms[self.position] = term;
        terms
    }

    fn precedes(&self, one: Var, other: Var) -> Formula {
        let relation = if self.stride > 0 { Relation::Less } else { Relation::Greater };
        Formula::Compare(Term::Variable(one), relation, Term::Variable(other))
    }
}

/// `T - 1` is `T` with the offset -1.
fn offset(term: &Term) -> (&Term, i32) {
    match (term, term.children()) {
        (
            Term::Binary(BinaryOperator::Add, _),
            [base, Term::Integer(step)] | [Term::Integer(step), base],
        ) => (base, *step),
        (Term::Binary(BinaryOperator::Subtract, _), [base, Term::Integer(step)]) => {
            (base, step.saturating_neg())
        }
        _ => (term, 0),
    }
}
