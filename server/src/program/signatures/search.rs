//! Why a term of a rule is an integer.

use super::Position;
use crate::syntax::ast::*;
use crate::syntax::{Name, plain_literals};

/// Looks for reasons why a term is an integer wherever a rule applies.
pub struct Search<'a> {
    is_integer_constant: &'a dyn Fn(Name) -> bool,
    rule: &'a Rule,
    /// The condition of the element that holds the term.
    condition: &'a [Literal],
    /// Terms that must have a value, such as the arguments of the head.
    row: &'a [Term],
    /// The variables that were looked at, each of which equals the term.
    pub seen: Vec<Name>,
    /// The positions that would settle the question.
    pub sources: Vec<Position>,
}

impl<'a> Search<'a> {
    pub fn new(
        rule: &'a Rule,
        condition: &'a [Literal],
        row: &'a [Term],
        is_integer_constant: &'a dyn Fn(Name) -> bool,
    ) -> Self {
        Self { is_integer_constant, rule, condition, row, seen: Vec::new(), sources: Vec::new() }
    }

    pub fn is_integer(&mut self, term: &Term) -> bool {
        match &term.kind {
            TermKind::Variable(name) => self.variable_is_integer(*name),
            TermKind::Unary(UnaryOperator::Minus, operand) => self.is_integer(operand),
            _ => self.is_plainly_integer(term),
        }
    }

    fn is_plainly_integer(&self, term: &Term) -> bool {
        match &term.kind {
            TermKind::Unary(UnaryOperator::Minus, _) | TermKind::Pool(_) => {
                term.children().iter().all(|child| self.is_plainly_integer(child))
            }
            TermKind::Integer(_)
            | TermKind::Unary(..)
            | TermKind::Binary(..)
            | TermKind::Interval(_) => true,
            TermKind::Constant(name) => (self.is_integer_constant)(*name),
            _ => false,
        }
    }

    fn variable_is_integer(&mut self, name: Name) -> bool {
        if self.seen.contains(&name) {
            return false;
        }
        self.seen.push(name);
        let is_it = |term: &Term| matches!(term.kind, TermKind::Variable(other) if other == name);
        if self.row.iter().any(|term| computes_with(term, name)) || self.is_aggregate_value(&is_it)
        {
            return true;
        }
        let (mut has_lower, mut has_upper) = (false, false);
        for literal in self.literals() {
            match &literal.kind {
                LiteralKind::Atom(atom) => {
                    let [row] = &*atom.rows else { continue };
                    if row.iter().any(|term| computes_with(term, name)) {
                        return true;
                    }
                    let holders = row
                        .iter()
                        .enumerate()
                        .filter(|(_, term)| literal.sign == Sign::Positive && is_it(term));
                    self.sources.extend(holders.map(|(index, _)| (atom.predicate(row), index)));
                }
                LiteralKind::Comparison(..) if literal.sign != Sign::Not => {
                    for (this, relation, other) in literal.readings() {
                        if computes_with(this, name)
                            || is_it(this) && relation == Relation::Equal && self.is_integer(other)
                        {
                            return true;
                        }
                        let is_bound = is_it(this) && self.is_plainly_integer(other);
                        has_lower |= is_bound
                            && matches!(relation, Relation::Greater | Relation::GreaterEqual);
                        has_upper |=
                            is_bound && matches!(relation, Relation::Less | Relation::LessEqual);
                    }
                }
                _ => {}
            }
        }
        has_lower && has_upper
    }

    fn literals(&self) -> impl Iterator<Item = &'a Literal> + use<'a> {
        plain_literals(&self.rule.body).chain(self.condition)
    }

    fn is_aggregate_value(&self, is_it: &impl Fn(&Term) -> bool) -> bool {
        self.rule.body.iter().any(|item| {
            let BodyItem::Aggregate(Sign::Positive, aggregate) = item else { return false };
            !matches!(aggregate.function, Some(AggregateFunction::Min | AggregateFunction::Max))
                && aggregate
                    .guards()
                    .any(|guard| guard.relation == Relation::Equal && is_it(&guard.term))
        })
    }
}

/// Whether the term has a value only if the variable is an integer.
fn computes_with(term: &Term, name: Name) -> bool {
    let is_arithmetic = match term.kind {
        TermKind::Pool(_) => return false,
        TermKind::Unary(operator, _) => operator != UnaryOperator::Minus,
        TermKind::Binary(..) | TermKind::Interval(_) => true,
        _ => false,
    };
    let is_it = |child: &Term| matches!(child.kind, TermKind::Variable(other) if other == name);
    term.children().iter().any(|child| is_arithmetic && is_it(child) || computes_with(child, name))
}

impl Literal {
    /// Each link of a comparison from both sides: `1 < X` and `X > 1`.
    pub fn readings(&self) -> impl Iterator<Item = (&Term, Relation, &Term)> {
        let links = match &self.kind {
            LiteralKind::Comparison(_, links) => &**links,
            _ => &[],
        };
        self.terms().zip(links).flat_map(|(left, (relation, right))| {
            [(left, *relation, right), (right, relation.flipped(), left)]
        })
    }
}
