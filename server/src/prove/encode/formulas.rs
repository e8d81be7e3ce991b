//! Connectives, quantifiers and atoms.

use std::ops::RangeInclusive;

use itertools::Itertools;

use super::expr::*;
use super::{Encoder, Style, narrowed, sort_for, terms_of};
use crate::logic::{self, Formula, Quantifier, Term, Var};
use crate::prove::ghosts::{Ghost, unstaged};
use crate::prove::shapes::{self, Link};
use crate::syntax::ast::Predicate;

/// Unrolling makes at most so many copies of a formula.
const COPIES: usize = 100;

impl Encoder<'_> {
    pub(super) fn formula(&mut self, formula: &Formula) -> Expr {
        match formula {
            Formula::Atom(predicate, terms) => {
                self.for_some_values(terms, |this, values| this.atom(*predicate, values))
            }
            Formula::Compare(..) | Formula::Chain(..) => {
                let links = shapes::links(formula);
                if let [(low, ..), (.., high)] = links[..] {
                    self.note_range(low, high);
                }
                and(links.into_iter().map(|link| self.link(link)))
            }
            Formula::Member(left, right) => {
                self.for_some_values([left], |this, values| this.member(&values[0], right))
            }
            Formula::IsInteger(term) => {
                self.for_some_values([term], |_, values| is(Functor::Number, &values[0]))
            }
            Formula::Signature(predicate, sorts) => self.signature(*predicate, sorts),
            Formula::Opaque(..) => {
                self.has_gap = true;
                TRUE
            }
            Formula::Not(inner) => not(self.formula(inner)),
            Formula::And(parts) => and(parts.iter().map(|part| self.formula(part))),
            Formula::Or(parts) => or(parts.iter().map(|part| self.formula(part))),
            Formula::Implies(sides) => implies(self.formula(&sides[0]), self.formula(&sides[1])),
            Formula::Iff(sides) => iff(self.formula(&sides[0]), self.formula(&sides[1])),
            Formula::Quantified(Quantifier::ExistsOne, vars, body) => self.exactly_one(vars, body),
            Formula::Quantified(quantifier, vars, body) => {
                self.quantified(*quantifier, vars, body, &mut |this| this.formula(body))
            }
        }
    }

    fn atom(&mut self, predicate: Predicate, terms: &[Expr]) -> Expr {
        let own = unstaged(predicate);
        let is_integer = |argument| sort_for((self.sorts.argument)(own, argument));
        let sorts = (0..own.arity as usize).map(is_integer).collect_vec();
        let (is_sorted, arguments) = narrowed(&sorts, terms);
        let holds = self.call(&own.to_string(), &sorts, Sort::Bool, arguments.clone());
        let Some(stage) = terms.get(sorts.len()) else { return and([is_sorted, holds]) };

        // Stages start at 0, whatever the function says.
        let raw = self.call(&format!("stage of {own}"), &sorts, Sort::Integer, arguments);
        let derived = choose(below(raw.clone(), Expr::Integer(0)), Expr::Integer(0), raw);
        let is_timely = match Ghost::behind(predicate) {
            Some((Ghost::At, _)) => equal(value(stage), derived),
            _ => below(derived, value(stage)),
        };
        and([is_sorted, holds, is(Functor::Number, stage), is_timely])
    }

    fn link(&mut self, (left, relation, right): Link) -> Expr {
        self.small_count((left, relation, right)).unwrap_or_else(|| {
            self.for_some_values([left, right], |this, values| {
                this.compare(&values[0], relation, &values[1])
            })
        })
    }

    fn signature(&mut self, predicate: Predicate, sorts: &[logic::Sort]) -> Expr {
        self.scoped(|this| {
            let row = this.fresh_row(&vec![Sort::Term; sorts.len()]);
            let sorts = sorts.iter().map(|&sort| sort_for(sort == logic::Sort::Integer));
            let terms = terms_of(&row);
            let (is_sorted, _) = narrowed(&sorts.collect_vec(), &terms);
            all(row, implies(this.atom(predicate, &terms), is_sorted))
        })
    }

    /// Quantifies what `build` makes, which has no bearing where the guards of `body` fail.
    pub(super) fn quantified(
        &mut self,
        quantifier: Quantifier,
        vars: &[Var],
        body: &Formula,
        build: &mut dyn FnMut(&mut Self) -> Expr,
    ) -> Expr {
        let guards = shapes::guards(quantifier, body);
        let short = vars.iter().find_map(|&var| Some((var, self.short_range(&guards, var)?)));
        if let Some((var, range)) = short {
            let rest = vars.iter().copied().filter(|&other| other != var).collect_vec();
            let cases =
                self.unrolled(var, range, |it| it.quantified(quantifier, &rest, body, build));
            return if quantifier == Quantifier::All { and(cases) } else { or(cases) };
        }
        self.scoped(|this| {
            let bound = this.bind(vars, &guards);
            let body = build(this);
            if quantifier == Quantifier::All { all(bound, body) } else { exists(bound, body) }
        })
    }

    fn exactly_one(&mut self, vars: &[Var], body: &Formula) -> Expr {
        let guards = shapes::guards(Quantifier::Exists, body);
        self.scoped(|this| {
            let (one, holds) = (this.bind(vars, &guards), this.formula(body));
            let other = this.bind(vars, &guards);
            let same = all_equal(&terms_of(&one), &terms_of(&other));
            exists(one, and([holds, all(other, implies(this.formula(body), same))]))
        })
    }

    fn bind(&mut self, vars: &[Var], guards: &[&Formula]) -> Vec<Variable> {
        let guard = Formula::and(guards.iter().copied().cloned());
        let bind = |&var: &Var| {
            let variable = self.fresh(sort_for(self.must_be_integer(var, &guard)));
            self.scope.push((var, variable.term()));
            variable
        };
        vars.iter().map(bind).collect()
    }

    pub(super) fn must_be_integer(&self, var: Var, guard: &Formula) -> bool {
        let signatures = |predicate, argument| {
            let own = unstaged(predicate);
            argument < own.arity as usize && (self.sorts.argument)(own, argument)
        };
        self.variables.sort(var) == logic::Sort::Integer
            || guard.forces_integer(var, self.variables, &signatures)
    }

    /// A range that has all the values that the guards allow, if it is to be spelled out.
    pub(super) fn short_range(&self, guards: &[&Formula], var: Var) -> Option<RangeInclusive<i64>> {
        let [lower, upper] = shapes::bounds(guards, var);
        let numeral = |(term, is_strict): (&Term, bool), inwards: i64| match term {
            Term::Integer(end) => Some(i64::from(*end) + inwards * i64::from(is_strict)),
            _ => None,
        };
        let low = lower.into_iter().filter_map(|end| numeral(end, 1)).max()?;
        let high = upper.into_iter().filter_map(|end| numeral(end, -1)).min()?;
        (self.style == Style::Unrolled && high - low < (COPIES / self.copies) as i64)
            .then_some(low..=high)
    }

    pub(super) fn unrolled<T>(
        &mut self,
        var: Var,
        range: RangeInclusive<i64>,
        mut build: impl FnMut(&mut Self) -> T,
    ) -> Vec<T> {
        let copies = self.copies;
        self.copies *= range.clone().count().max(1);
        let case = |numeral| {
            self.scoped(|this| {
                this.scope.push((var, number(Expr::Integer(numeral))));
                build(this)
            })
        };
        let cases = range.map(case).collect();
        self.copies = copies;
        cases
    }
}
