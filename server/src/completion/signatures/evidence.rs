//! What the facts and rules of a predicate say about the sort of one argument.

use super::Position;
use crate::program::Program;
use crate::syntax::ast::*;
use crate::syntax::{Name, plain_literals};

/// The terms on which the argument is an integer.
#[derive(Debug)]
pub struct Evidence {
    /// Whether some fact or rule yields an integer by itself.
    pub is_founded: bool,
    /// For each other rule, the positions of its body of which one must be an integer.
    pub needs: Vec<Vec<Position>>,
}

impl Evidence {
    /// `None` if the argument may be something else, whatever holds of other predicates.
    pub fn gather(program: &Program, (predicate, argument): Position) -> Option<Self> {
        let entry = program
            .entry(predicate)
            .filter(|entry| !entry.is_input() && entry.facts_are_integers(argument))?;
        let mut evidence = Self { is_founded: !entry.facts.is_empty(), needs: Vec::new() };
        for &at in &entry.rules {
            let statement = program.statement(at);
            let ([rule], None) = (statement.rules(), &statement.error) else { return None };
            let external = match &rule.head {
                Head::Directive(directive) => directive.atom.as_ref().map(|atom| (atom, &[][..])),
                _ => None,
            };
            for (atom, condition) in
                rule.derivations().map(|it| (it.atom, it.condition)).chain(external)
            {
                for row in atom.rows_of(predicate) {
                    let mut search = Search {
                        program,
                        part: program.part_of(at),
                        rule,
                        condition,
                        row,
                        seen: Vec::new(),
                        sources: Vec::new(),
                    };
                    if search.is_integer(&row[argument]) {
                        evidence.is_founded = true;
                    } else if search.sources.is_empty() {
                        return None;
                    } else {
                        evidence.needs.push(search.sources);
                    }
                }
            }
        }
        (!program.is_incremental_query(predicate)).then_some(evidence)
    }
}

/// Looks for reasons why a term in one row of a head is an integer.
struct Search<'a> {
    program: &'a Program,
    part: Option<&'a Part>,
    rule: &'a Rule,
    condition: &'a [Literal],
    row: &'a [Term],
    seen: Vec<Name>,
    /// The positions that would settle the question.
    sources: Vec<Position>,
}

impl<'a> Search<'a> {
    fn is_integer(&mut self, term: &Term) -> bool {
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
            TermKind::Constant(name) => {
                self.program.placeholder(*name, self.part).is_some_and(|found| found.is_integer)
            }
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
                LiteralKind::Comparison(_, links) if literal.sign != Sign::Not => {
                    for (left, (relation, right)) in literal.terms().zip(links) {
                        for (this, relation, other) in
                            [(left, *relation, right), (right, relation.flipped(), left)]
                        {
                            if computes_with(this, name)
                                || is_it(this)
                                    && relation == Relation::Equal
                                    && self.is_integer(other)
                            {
                                return true;
                            }
                            let is_bound = is_it(this) && self.is_plainly_integer(other);
                            has_lower |= is_bound
                                && matches!(relation, Relation::Greater | Relation::GreaterEqual);
                            has_upper |= is_bound
                                && matches!(relation, Relation::Less | Relation::LessEqual);
                        }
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
