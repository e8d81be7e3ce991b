//! The order of terms, and their signs.
//!
//! Terms other than integers are ordered by an injection into the reals. They are not the reals
//! themselves, because their order is not dense: nothing lies between `f(1)` and `f(2)`.

use std::collections::BTreeSet;

use super::expr::*;
use super::{Encoder, terms_of};
use crate::syntax::ast::Relation;

const RANK: &str = "rank";
const OPPOSITE: &str = "opposite";

/// The constructors in the formulas, and those that every problem has.
pub fn functors<'a>(formulas: impl Iterator<Item = &'a Expr>) -> BTreeSet<Functor> {
    let mut found =
        BTreeSet::from([Functor::Infimum, Functor::Number, Functor::Other, Functor::Supremum]);
    for formula in formulas {
        formula.walk(&mut |part| found.extend(part.made().map(|(functor, _)| functor)));
    }
    found
}

impl Encoder<'_> {
    pub(super) fn compare(&mut self, left: &Expr, relation: Relation, right: &Expr) -> Expr {
        match relation {
            Relation::Equal => equal(left.clone(), right.clone()),
            Relation::NotEqual => not(equal(left.clone(), right.clone())),
            Relation::Less => self.less(left, right),
            Relation::Greater => self.less(right, left),
            Relation::LessEqual => not(self.less(right, left)),
            Relation::GreaterEqual => not(self.less(left, right)),
        }
    }

    fn less(&mut self, left: &Expr, right: &Expr) -> Expr {
        match (left.made(), right.made()) {
            (Some((this, _)), Some((that, _))) if this != that => return truth(this < that),
            (Some((Functor::Function { .. }, these)), Some((_, those))) => {
                return self.lexicographic(these, those);
            }
            _ => {}
        }
        let [left_is_number, right_is_number] = [left, right].map(|it| is(Functor::Number, it));
        let by_rank = match left_is_number == TRUE || right_is_number == TRUE {
            true => FALSE,
            false => below(self.rank(left), self.rank(right)),
        };
        let by_value = below(value(left), value(right));
        choose(
            left_is_number,
            choose(right_is_number.clone(), by_value, not(is(Functor::Infimum, right))),
            choose(right_is_number, is(Functor::Infimum, left), by_rank),
        )
    }

    fn lexicographic(&mut self, these: &[Expr], those: &[Expr]) -> Expr {
        these.iter().zip(those).rfold(FALSE, |later, (this, that)| {
            or([self.less(this, that), and([equal(this.clone(), that.clone()), later])])
        })
    }

    fn rank(&mut self, term: &Expr) -> Expr {
        self.call(RANK, &[Sort::Term], Sort::Real, vec![term.clone()])
    }

    /// Whether a term is a constant or a function.
    pub(super) fn has_sign(&mut self, term: &Expr) -> Expr {
        self.call("has sign", &[Sort::Term], Sort::Bool, vec![term.clone()])
    }

    /// Such a term with the other sign.
    pub(super) fn opposite(&mut self, term: &Expr) -> Expr {
        self.call(OPPOSITE, &[Sort::Term], Sort::Term, vec![term.clone()])
    }

    /// States the axioms about terms that the problem has a use for.
    pub(super) fn describe_terms(&mut self, functors: &BTreeSet<Functor>) {
        if self.is_declared(RANK) {
            self.apart(|this| this.describe_ranks(functors));
        }
        if self.is_declared(OPPOSITE) {
            self.apart(|this| this.describe_signs(functors));
        }
    }

    /// Each constructor has a point or an open interval of its own.
    fn describe_ranks(&mut self, functors: &BTreeSet<Functor>) {
        let variable = self.fresh(Sort::Term);
        let (term, rank) = (variable.term(), self.rank(&variable.term()));
        let inverse = self.call("term of rank", &[Sort::Real], Sort::Term, vec![rank.clone()]);
        let mut laws = vec![
            equal(inverse, term.clone()),
            at_most(Expr::Real(0), rank.clone()),
            at_most(rank.clone(), Expr::Real(functors.len() - 1)),
        ];
        for (place, &functor) in functors.iter().enumerate() {
            if functor.fields().is_empty() {
                let point = equal(self.rank(&make(functor, Vec::new())), Expr::Real(place));
                self.axioms.push(point);
            } else if let Functor::Function { .. } = functor {
                let above = below(Expr::Real(place), rank.clone());
                let within = and([above, below(rank.clone(), Expr::Real(place + 1))]);
                laws.push(implies(is(functor, &term), within));
                self.order_fields(functor);
            }
        }
        self.axioms.push(triggered(vec![variable], and(laws), vec![rank]));
    }

    fn order_fields(&mut self, functor: Functor) {
        let rows = [(); 2].map(|()| self.fresh_row(&functor.fields()));
        let [these, those] = rows.each_ref().map(|row| terms_of(row));
        let by_fields = self.lexicographic(&these, &those);
        let [left, right] = [these, those].map(|fields| self.rank(&make(functor, fields)));
        let law = iff(below(left.clone(), right.clone()), by_fields);
        self.axioms.push(triggered(rows.concat(), law, vec![left, right]));
    }

    fn describe_signs(&mut self, functors: &BTreeSet<Functor>) {
        let variable = self.fresh(Sort::Term);
        let term = variable.term();
        let (has_sign, opposite) = (self.has_sign(&term), self.opposite(&term));
        let mirrors = and([
            self.has_sign(&opposite),
            equal(self.opposite(&opposite), term.clone()),
            not(equal(opposite, term.clone())),
        ]);
        let mut laws = vec![implies(has_sign.clone(), mirrors)];
        for &functor in functors.iter().filter(|&&functor| functor != Functor::Other) {
            let twin = functor.opposite();
            let sign = if twin.is_some() { has_sign.clone() } else { not(has_sign.clone()) };
            laws.push(implies(is(functor, &term), sign));
            if let Some(twin) = twin.filter(|twin| functors.contains(twin)) {
                let row = self.fresh_row(&functor.fields());
                let turned = self.opposite(&make(functor, terms_of(&row)));
                let law = equal(turned.clone(), make(twin, terms_of(&row)));
                self.axioms.push(triggered(row, law, vec![turned]));
            }
        }
        self.axioms.push(triggered(vec![variable], and(laws), vec![has_sign]));
    }
}
