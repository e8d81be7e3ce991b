//! A whole sentence, in which a variable that nothing introduces stands for any value.

use itertools::Itertools;

use super::Speaker;
use super::atoms::{plural, singular};
use super::clause::{Clause, Role, in_a_row, words};
use super::connectives::conjuncts;
use super::quantifiers::is_about;
use crate::logic::{Formula, Quantifier, Sort, Term, Var};
use crate::syntax::ast::{Predicate, Relation};

impl Speaker<'_> {
    pub(super) fn statement(&self, formula: &Formula) -> Clause {
        match formula {
            Formula::Signature(predicate, sorts) => signature(*predicate, sorts),
            Formula::Quantified(Quantifier::All, vars, body)
                if !matches!(**body, Formula::Not(_)) =>
            {
                self.enumeration(vars, body).unwrap_or_else(|| self.generality(vars, body))
            }
            _ => self.assertion(formula),
        }
    }

    fn generality(&self, vars: &[Var], body: &Formula) -> Clause {
        let mut premises = match body {
            Formula::Implies(sides) => conjuncts(&sides[0]),
            _ => Vec::new(),
        };
        if self.binders(vars, &mut premises).iter().all(|(_, word)| word.is_some()) {
            return self.universal(vars, body);
        }
        // An aggregate would seem to bind a variable that stands nowhere else.
        let needs_words = |&var: &Var| self.is_integer(var) || !is_outside_aggregates(var, body);
        match &vars.iter().copied().filter(needs_words).collect_vec()[..] {
            [] => self.assertion(body),
            introduced => self.universal(introduced, body),
        }
    }

    /// "the colors are red, green and blue".
    fn enumeration(&self, vars: &[Var], body: &Formula) -> Option<Clause> {
        let (&[var], Formula::Iff(sides)) = (vars, body) else { return None };
        let word =
            self.word(&sides[0]).filter(|_| is_about(&sides[0], var) && !self.is_integer(var))?;
        let nouns = plural(word)?;
        let is_value = |term: &Term| term.is_ground() && term.count(Term::is_anonymous) == 0;
        match &sides[1] {
            Formula::Member(left, Term::Set(members))
                if left.is(var) && members.len() > 1 && members.iter().all(is_value) =>
            {
                let row = in_a_row(members.iter().map(|member| self.term(member)), " and ");
                Some(words("the ").then(nouns).say(" are ").then(row))
            }
            Formula::Compare(left, Relation::Equal, only) if left.is(var) && is_value(only) => {
                Some(words("the only ").then(singular(word)).say(" is ").then(self.term(only)))
            }
            _ => None,
        }
    }
}

fn signature(predicate: Predicate, sorts: &[Sort]) -> Clause {
    let places = sorts.iter().positions(|&sort| sort == Sort::Integer).collect_vec();
    let (start, end) = match places.len() {
        1 => ("argument ", " is always an integer"),
        _ => ("arguments ", " are always integers"),
    };
    let row = in_a_row(places.iter().map(|place| words((place + 1).to_string())), " and ");
    words(start)
        .then(row)
        .say(" of ")
        .run(Role::Code, predicate.to_string(), Some(predicate))
        .say(end)
}

fn is_outside_aggregates(var: Var, formula: &Formula) -> bool {
    let mut found = false;
    formula.for_each_term(|term| found |= !term.is_aggregate() && term.mentions(var));
    found || formula.children().iter().any(|child| is_outside_aggregates(var, child))
}
