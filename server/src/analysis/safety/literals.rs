//! What atoms, comparisons and guards bind, and what they need bound.

use itertools::Itertools;

use super::clause::{Clause, Inequality, Obstacle, Variable};
use super::terms::{Expanded, Reader, Value, limit_product};
use crate::syntax::Span;
use crate::syntax::ast::*;

/// How a literal is read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Position {
    /// In a body or a condition.
    Body,
    /// As the whole head. A comparison there counts as its negation in the body.
    Head,
    /// As `Head`, but clingo lets a `_` in the atom pass.
    Disjunct,
    /// As an element of a choice. A comparison there counts as part of the condition.
    Choice,
}

impl Reader<'_> {
    pub fn literal(&mut self, literal: &Literal, position: Position) -> Expanded<Clause> {
        match &literal.kind {
            LiteralKind::Boolean(_) => Ok(vec![Clause::default()]),
            LiteralKind::Atom(atom) => match (position, literal.sign) {
                (Position::Body, Sign::Positive) => self.matched_atom(atom, literal.span),
                (Position::Body, _) => self.inert_atom(atom, true, Obstacle::Negated),
                _ => self.inert_atom(atom, position == Position::Disjunct, Obstacle::Passive),
            },
            LiteralKind::Comparison(_, links) => {
                let is_negated = literal.sign == Sign::Not;
                let is_shifted = matches!(position, Position::Head | Position::Disjunct);
                let chain = Chain { links, source: literal.span, fails: is_negated != is_shifted };
                self.comparison(literal, chain)
            }
        }
    }

    pub fn matched_atom(&mut self, atom: &Atom, source: Span) -> Expanded<Clause> {
        let rows = self.rows(atom, true)?;
        Ok(distinct(rows.into_iter().map(|row| matched(row, Vec::new(), source))))
    }

    fn inert_atom(&mut self, atom: &Atom, projected: bool, obstacle: Obstacle) -> Expanded<Clause> {
        let rows = self.rows(atom, projected)?;
        Ok(distinct(rows.into_iter().map(|row| row.clause.obstructed(obstacle))))
    }

    /// Terms that bind nothing.
    pub fn passive(&mut self, terms: &[Term]) -> Expanded<Clause> {
        let tuples = self.arguments(terms, false)?;
        Ok(distinct(tuples.into_iter().map(|tuple| tuple.clause.obstructed(Obstacle::Passive))))
    }

    /// The guard of `X = #sum{…}`, given the global variables of the aggregate's elements.
    pub fn assignment(&mut self, guard: &Term, needs: &[Variable], at: Span) -> Expanded<Clause> {
        let values = self.term(guard)?.into_iter().map(|value| value.named(guard.span));
        Ok(distinct(values.map(|value| matched(value, needs.to_vec(), at))))
    }

    /// Any other guard.
    pub fn guard(&mut self, guard: &Term) -> Expanded<Clause> {
        let values = self.term(guard)?.into_iter().map(|value| value.named(guard.span));
        Ok(distinct(values.map(evaluated)))
    }

    pub fn external_atom(&mut self, atom: &Atom) -> Expanded<Clause> {
        Ok(distinct(self.rows(atom, false)?.into_iter().map(evaluated)))
    }

    /// Clingo does not project a classically negated atom, so `not -p(_)` is unsafe.
    fn rows(&mut self, atom: &Atom, projected: bool) -> Expanded<Value> {
        let rows = atom.rows.iter().map(|row| self.arguments(row, projected && !atom.negated));
        rows.flatten_ok().try_collect()
    }

    fn comparison(&mut self, literal: &Literal, chain: Chain) -> Expanded<Clause> {
        let sides: Vec<_> = literal.terms().map(|term| self.term(term)).try_collect()?;
        if literal.sign == Sign::Not && chain.links.len() > 1 && sides.iter().any(Vec::is_empty) {
            // A negated chain with a term that has no value is true, and its variables vanish.
            return Ok(vec![Clause::default()]);
        }
        sides.iter().try_fold(1, |variants, side| {
            limit_product(variants, side.len(), sides.len()).map(|()| variants * side.len())
        })?;
        let variants = sides.iter().multi_cartesian_product();
        Ok(distinct(variants.flat_map(|values| chain.clauses(&values))))
    }
}

#[derive(Clone, Copy)]
struct Chain<'a> {
    links: &'a [(Relation, Term)],
    source: Span,
    /// Whether the rule applies where the chain is false.
    fails: bool,
}

impl Chain<'_> {
    /// A chain holds if all its links do. It fails if any does, and each is a variant of the rule.
    fn clauses(self, values: &[&Value]) -> Vec<Clause> {
        let links = self.links.iter().zip(values.array_windows()).map(|((relation, _), &sides)| {
            link(if self.fails { relation.negated() } else { *relation }, sides, self.source)
        });
        let mut shared = Clause::default();
        if !self.fails {
            links.for_each(|link| shared.append(link));
            return vec![shared];
        }
        // Clingo moves intervals and calls into the body before it splits the chain.
        for value in values {
            shared.uses.extend(&value.hoisted);
            shared.inequalities.extend_from_slice(&value.clause.inequalities);
        }
        links.update(|link| link.append(shared.clone())).collect()
    }
}

fn link(relation: Relation, [left, right]: [&Value; 2], source: Span) -> Clause {
    let mut clause = Clause::default();
    for (side, other) in [(left, right), (right, left)] {
        clause.append(match relation {
            Relation::Equal => matched(side.clone(), other.clause.variables(), source),
            _ => side.clause.clone().obstructed(Obstacle::Compared),
        });
        if relation == Relation::Equal {
            clause.inequalities.extend(side.equated_with(other, source));
        }
    }
    let at_most = |low: &Value, high: &Value, gap: i32| {
        let sum = high.sum.clone()?.minus(low.sum.as_ref()?)?.offset(-gap);
        Some(Inequality { sum, source })
    };
    let inequalities = match relation {
        Relation::Equal => [at_most(left, right, 0), at_most(right, left, 0)],
        Relation::NotEqual => [None, None],
        Relation::Less => [at_most(left, right, 1), None],
        Relation::LessEqual => [at_most(left, right, 0), None],
        Relation::Greater => [at_most(right, left, 1), None],
        Relation::GreaterEqual => [at_most(right, left, 0), None],
    };
    clause.inequalities.extend(inequalities.into_iter().flatten());
    clause
}

/// A term that is matched against a value, which is known once `needs` are bound.
fn matched(value: Value, needs: Vec<Variable>, source: Span) -> Clause {
    let mut clause = value.clause;
    clause.bindings.extend(clause.binding(needs, source));
    clause.inequalities.extend(value.operations);
    clause
}

/// A term that binds nothing, but whose operations clingo turns into equations all the same.
fn evaluated(mut value: Value) -> Clause {
    value.clause.inequalities.append(&mut value.operations);
    value.clause.obstructed(Obstacle::Passive)
}

fn distinct(clauses: impl Iterator<Item = Clause>) -> Vec<Clause> {
    let clauses: Vec<_> = clauses.collect();
    if clauses.len() > 1 {
        clauses.into_iter().unique_by(Clause::essence).collect()
    } else {
        clauses
    }
}
