//! `:- size(A), size(B), A >= B, A < B.`: literals that cannot hold together.

use itertools::Itertools;

use super::Finding;
use super::probe::Probe;
use crate::analysis::Code;
use crate::analysis::shapes::Surroundings;
use crate::syntax::ast::*;
use crate::syntax::{Region, plain_literals};

/// So many literals of a body are compared with each other.
const LITERALS: usize = 24;

pub fn check(probe: &Probe, rule: &Rule) {
    let body = plain_literals(&rule.body).take(LITERALS);
    if check_literals(probe, body.clone(), "this rule") {
        return;
    }
    rule.regions(&mut |region| {
        if let Region::Local(scope) = region
            && scope.condition.len() > 1
        {
            check_literals(probe, scope.condition.iter().take(LITERALS), "this element");
        }
    });
}

fn check_literals<'a>(
    probe: &Probe,
    literals: impl Iterator<Item = &'a Literal> + Clone,
    subject: &str,
) -> bool {
    let Some(clash) = opposites(literals.clone()).or_else(|| impossible(probe, literals)) else {
        return false;
    };
    // Bounds on one term that leave it no value are also written on purpose.
    let is_hint = Order::of(&clash).terms.len() == 1;
    let spans = clash.iter().map(|literal| literal.span).sorted().collect_vec();
    let Some((&last, others)) = spans.split_last() else { return false };
    let reason = match others.iter().map(|&span| probe.quote(span)).join(" and ") {
        others if others.is_empty() => "is never true".into(),
        others => format!("contradicts {others}"),
    };
    let message = format!("{subject} never applies: {} {reason}", probe.quote(last));
    probe.report(Finding { is_hint, ..probe.finding(Code::NeverApplies, last, message) });
    true
}

/// `p(X)` and `not p(X)`.
fn opposites<'a>(literals: impl Iterator<Item = &'a Literal> + Clone) -> Option<Vec<&'a Literal>> {
    literals.clone().filter(|it| it.sign == Sign::Not).find_map(|negative| {
        let atom = negative.atom()?;
        let is_same = |other: &Atom| {
            other.is_same_under(atom, &|name| name) && atom.terms().all(Term::has_one_value)
        };
        let positive = literals.clone().find(|it| it.positive_atom().is_some_and(is_same))?;
        Some(vec![positive, negative])
    })
}

/// Some comparisons that cannot hold together, none of them in vain.
fn impossible<'a>(
    probe: &Probe,
    literals: impl Iterator<Item = &'a Literal>,
) -> Option<Vec<&'a Literal>> {
    // A test without variables is a switch, and false on purpose.
    let is_open = |it: &&Literal| {
        it.atom().is_none() && it.terms().any(|term| term.any(&|it| it.as_variable().is_some()))
    };
    let mut kept = literals.filter(is_open).filter(|it| !it.is_negated_chain()).collect_vec();
    if kept.is_empty() || !Order::of(&kept).is_impossible(probe) {
        return None;
    }
    for index in (0..kept.len()).rev() {
        let literal = kept.remove(index);
        if !Order::of(&kept).is_impossible(probe) {
            kept.insert(index, literal);
        }
    }
    Some(kept)
}

/// Comparisons as bounds on differences. Terms that are no integers can be placed far above or below
/// all that are, in their order, so what has no solution in integers has none at all.
#[derive(Default)]
struct Order<'a> {
    /// Node 0 is the number 0, and the others are these terms.
    terms: Vec<&'a Term>,
    /// `(a, b, k)` says that a − b ≤ k.
    bounds: Vec<(usize, usize, i64)>,
    /// `(a, b, k)` says that a − b ≠ k.
    differences: Vec<(usize, usize, i64)>,
}

impl<'a> Order<'a> {
    fn of(literals: &[&'a Literal]) -> Self {
        let mut order = Self::default();
        for literal in literals {
            for (left, relation, right) in literal.comparisons().take(2) {
                let is_negated = literal.sign == Sign::Not;
                order.add(left, if is_negated { relation.negated() } else { relation }, right);
            }
        }
        order
    }

    fn add(&mut self, left: &'a Term, relation: Relation, right: &'a Term) {
        if let (Relation::Equal, TermKind::Interval(ends)) = (relation, &right.kind)
            && ends[0].as_integer().zip(ends[1].as_integer()).is_none_or(|(a, b)| a <= b)
        {
            self.add(left, Relation::GreaterEqual, &ends[0]);
            return self.add(left, Relation::LessEqual, &ends[1]);
        }
        if !left.has_one_value() || !right.has_one_value() {
            return;
        }
        let ((a, i), (b, j)) = (self.node(left), self.node(right));
        match relation {
            Relation::Less => self.bounds.push((a, b, j - i - 1)),
            Relation::LessEqual => self.bounds.push((a, b, j - i)),
            Relation::Greater => self.bounds.push((b, a, i - j - 1)),
            Relation::GreaterEqual => self.bounds.push((b, a, i - j)),
            Relation::Equal => self.bounds.extend([(a, b, j - i), (b, a, i - j)]),
            Relation::NotEqual => self.differences.push((a, b, j - i)),
        }
    }

    /// A node, and what the term adds to it.
    fn node(&mut self, term: &'a Term) -> (usize, i64) {
        if let Some(number) = term.as_integer() {
            return (0, number.into());
        }
        let (base, offset) = term.as_shifted();
        let index = self.terms.iter().position(|it| it.is_same(base)).unwrap_or_else(|| {
            self.terms.push(base);
            self.terms.len() - 1
        });
        (index + 1, offset)
    }

    fn is_impossible(&self, probe: &Probe) -> bool {
        if let ([(a, b, most)], []) = (&*self.bounds, &*self.differences) {
            return a == b && *most < 0;
        }
        const UNBOUNDED: i64 = i64::MAX / 4;
        let size = self.terms.len() + 1;
        let mut most = vec![vec![UNBOUNDED; size]; size];
        (0..size).for_each(|node| most[node][node] = 0);
        self.bounds.iter().for_each(|&(a, b, bound)| most[a][b] = most[a][b].min(bound));
        for via in 0..size {
            for (a, b) in (0..size).cartesian_product(0..size) {
                if most[a][via].max(most[via][b]) < UNBOUNDED {
                    most[a][b] = most[a][b].min(most[a][via] + most[via][b]);
                }
            }
            if (0..size).any(|node| most[node][node] < 0) {
                return true;
            }
        }
        let is_fixed = |&(a, b, by): &(usize, usize, i64)| most[a][b] == by && most[b][a] == -by;
        let is_itself = |node: usize| match self.terms[node - 1].kind {
            TermKind::Constant(name) => probe.placeholder(name).is_none(),
            _ => matches!(self.terms[node - 1].kind, TermKind::String(_)),
        };
        let mut pairs = (1..size).array_combinations();
        self.differences.iter().any(is_fixed)
            || pairs.any(|[a, b]| is_fixed(&(a, b, 0)) && is_itself(a) && is_itself(b))
    }
}
