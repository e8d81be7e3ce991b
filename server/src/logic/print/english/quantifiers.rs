//! "every guest G" and "there is exactly one table T": a unary condition becomes the noun.

use itertools::Itertools;

use super::Speaker;
use super::atoms::singular;
use super::clause::{Clause, Shape, in_a_row, words};
use super::connectives::{bounded, conjuncts};
use crate::logic::print::nouns::Word;
use crate::logic::{Formula, Quantifier, Sort, Term, Var};

/// What follows "there is" or "has".
pub struct Existence {
    pub is_plural: bool,
    pub what: Clause,
}

/// A variable with the word that says what it ranges over.
pub type Binder<'a> = (Var, Option<&'a Word>);

impl Speaker<'_> {
    pub(super) fn existence(&self, formula: &Formula) -> Option<Existence> {
        use Formula::{Not, Quantified};
        match formula {
            Quantified(Quantifier::Exists, vars, body) => Some(self.some(vars, body)),
            Quantified(Quantifier::ExistsOne, vars, body) => {
                let what = words("exactly one ").then(self.one(vars, body));
                Some(Existence { is_plural: false, what })
            }
            Quantified(Quantifier::All, vars, body) => match &**body {
                Not(denied) => Some(self.none(vars, denied)),
                _ => None,
            },
            Not(inner) => match &**inner {
                Quantified(Quantifier::Exists, vars, body) => Some(self.none(vars, body)),
                _ => None,
            },
            _ => self.count(formula),
        }
    }

    pub(super) fn universal(&self, vars: &[Var], body: &Formula) -> Clause {
        let (mut premises, conclusion) = match body {
            Formula::Implies(sides) => (conjuncts(&sides[0]), &sides[1]),
            other => (Vec::new(), other),
        };
        let binders = self.binders(vars, &mut premises);
        if let ([binder @ (var, Some(_))], []) = (&binders[..], &premises[..])
            && let Some(rest) = self.said_of(*var, conclusion)
        {
            return words("every ").then(self.binder(binder)).then(rest).verbal();
        }
        let is_plural = vars.len() > 1 && binders.iter().all(|(_, word)| word.is_none());
        let start = words(if is_plural { "for all " } else { "for every " });
        let rest = self.conditional(&premises, conclusion);
        let clause = start.then(self.row(&binders)).say(", ").then(rest).verbal();
        Clause { shape: Shape::Conditional, ..clause }
    }

    /// Takes a unary condition on each variable out of the conditions, a noun rather than an adjective.
    pub(super) fn binders(&self, vars: &[Var], conditions: &mut Vec<&Formula>) -> Vec<Binder<'_>> {
        let mut take = |var: Var| {
            let on_var = conditions.iter().enumerate().filter(|(_, it)| is_about(it, var));
            let found = on_var.filter_map(|(index, atom)| Some((index, self.word(atom)?)));
            let (index, word) = found.min_by_key(|(_, word)| word.plural.is_none())?;
            conditions.remove(index);
            Some(word)
        };
        vars.iter().map(|&var| (var, if self.is_integer(var) { None } else { take(var) })).collect()
    }

    pub(super) fn is_integer(&self, var: Var) -> bool {
        self.printer.variables.sort(var) == Sort::Integer
    }

    /// "table T with …", or "combination of X and Y with …".
    pub(super) fn one(&self, vars: &[Var], body: &Formula) -> Clause {
        words(if vars.len() > 1 { "combination of " } else { "" }).then(self.described(vars, body))
    }

    /// The variables and what holds of them. Several have no nouns.
    pub(super) fn described(&self, vars: &[Var], body: &Formula) -> Clause {
        let mut conditions = conjuncts(body);
        let binders = match vars {
            [_] => self.binders(vars, &mut conditions),
            _ => self.binders(vars, &mut Vec::new()),
        };
        self.row(&binders).then(self.such_that(&conditions))
    }

    pub(super) fn such_that(&self, conditions: &[&Formula]) -> Clause {
        if conditions.iter().all(|it| it.is_true()) {
            return Clause::default().at_least(Shape::Open);
        }
        let body = bounded(self.conjunction(conditions, Shape::Conditional));
        words(if body.has_verb { " such that " } else { " with " }).then(body).at_least(Shape::Open)
    }

    /// " is a node", or " has exactly one color C with …".
    fn said_of(&self, var: Var, formula: &Formula) -> Option<Clause> {
        match formula {
            _ if is_about(formula, var) => self.attribute(formula, true),
            _ if formula.mentions(var) => Some(words(" has ").then(self.existence(formula)?.what)),
            _ => None,
        }
    }

    fn some(&self, vars: &[Var], body: &Formula) -> Existence {
        let mut conditions = conjuncts(body);
        let binders = self.binders(vars, &mut conditions);
        let is_plural = vars.len() > 1 && binders.iter().all(|(_, word)| word.is_none());
        let with_article = |binder: &Binder| {
            let article = binder.1.and_then(Word::article);
            let article =
                article.unwrap_or(if self.is_integer(binder.0) { "an " } else { "some " });
            words(article).then(self.binder(binder))
        };
        let row = match is_plural {
            true => words("some ").then(self.row(&binders)),
            false => in_a_row(binders.iter().map(with_article), " and "),
        };
        Existence { is_plural, what: row.then(self.such_that(&conditions)) }
    }

    fn none(&self, vars: &[Var], body: &Formula) -> Existence {
        Existence { is_plural: vars.len() > 1, what: words("no ").then(self.described(vars, body)) }
    }

    fn row(&self, binders: &[Binder]) -> Clause {
        if binders.len() > 1 && binders.iter().all(|&(var, _)| self.is_integer(var)) {
            let names = binders.iter().map(|&(var, _)| self.term(&Term::Variable(var)));
            return words("integers ").then(in_a_row(names, " and "));
        }
        in_a_row(binders.iter().map(|binder| self.binder(binder)).collect_vec(), " and ")
    }

    fn binder(&self, &(var, word): &Binder) -> Clause {
        let noun = match word {
            Some(word) => singular(word).say(" "),
            None => words(if self.is_integer(var) { "integer " } else { "" }),
        };
        noun.then(self.term(&Term::Variable(var)))
    }
}

pub fn is_about(formula: &Formula, var: Var) -> bool {
    matches!(formula, Formula::Atom(_, terms) if matches!(&terms[..], [only] if only.is(var)))
}
