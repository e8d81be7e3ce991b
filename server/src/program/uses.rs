//! The uses of a constant which suggest that `-c` is to give it a value.

use std::cell::RefCell;

use super::signatures::{Position, Search};
use crate::syntax::ast::AggregateFunction::{Max, Min, Sum, SumPlus};
use crate::syntax::ast::*;
use crate::syntax::{Name, Region};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Use {
    /// In arithmetic, in an interval, or as a bound of a count or a sum.
    Numeric,
    /// Where a number is expected, though any term will do: `X < n`, `n = 2`, or as a weight.
    Measure,
    /// In a test that has no variable to be about: `mode = fast`.
    Compared,
    /// Equated with a variable that is an integer if this is.
    Tested(Subject),
    Parameter,
    /// Anywhere, with a name that the horizon might get.
    LikeHorizon,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Subject {
    Argument(Position),
    Constant(Name),
}

pub fn for_each_use(statement: &Statement, found: &mut impl FnMut(Name, Use)) {
    match &statement.kind {
        StatementKind::Fact(atom) => {
            atom.terms().for_each(|term| term.walk(&mut |term| operands(term, found)));
        }
        StatementKind::Const(constant) => constant.value.walk(&mut |term| operands(term, found)),
        StatementKind::Part(part) => {
            part.parameters.iter().for_each(|(name, _)| found(*name, Use::Parameter))
        }
        _ => {}
    }
    for rule in statement.rules() {
        rule.regions(&mut |region| {
            region.walk(&mut |term| operands(term, found));
            match region {
                Region::Literal(literal) => comparisons(literal, rule, &[], found),
                Region::Local(scope) => {
                    scope.literals().for_each(|it| comparisons(it, rule, scope.condition, found));
                }
                Region::Term(_) => {}
            }
        });
        rule.aggregates().for_each(|aggregate| bounds_and_weights(aggregate, found));
        if let Head::Directive(cost) = &rule.head
            && cost.kind == DirectiveKind::Cost
        {
            cost.terms.iter().take(2).for_each(|term| report(term, Use::Measure, found));
        }
    }
}

fn operands(term: &Term, found: &mut impl FnMut(Name, Use)) {
    match term.kind {
        TermKind::Constant(name) if name == "h" || name.starts_with("horizon") => {
            found(name, Use::LikeHorizon);
        }
        _ if is_arithmetic(term) => {
            term.children().iter().for_each(|operand| report(operand, Use::Numeric, found));
        }
        _ => {}
    }
}

fn is_arithmetic(term: &Term) -> bool {
    match term.kind {
        TermKind::Unary(operator, _) => operator != UnaryOperator::Minus,
        _ => matches!(term.kind, TermKind::Binary(..) | TermKind::Interval(_)),
    }
}

fn bounds_and_weights(aggregate: &Aggregate, found: &mut impl FnMut(Name, Use)) {
    let is_extremum = matches!(aggregate.function, Some(Min | Max));
    let kind = if is_extremum { Use::Measure } else { Use::Numeric };
    aggregate.guards().for_each(|guard| report(&guard.term, kind, found));
    weights(aggregate).for_each(|weight| report(weight, Use::Measure, found));
}

fn weights(aggregate: &Aggregate) -> impl Iterator<Item = &Term> {
    let is_sum = matches!(aggregate.function, Some(Sum | SumPlus));
    aggregate.elements.iter().filter_map(move |element| element.tuple.first().filter(|_| is_sum))
}

/// `condition` is that of the element which holds the literal.
fn comparisons(
    literal: &Literal,
    rule: &Rule,
    condition: &[Literal],
    found: &mut impl FnMut(Name, Use),
) {
    let LiteralKind::Comparison(_, links) = &literal.kind else { return };
    if links.iter().any(|(relation, _)| relation.is_order()) {
        return literal.terms().for_each(|term| report(term, Use::Measure, found));
    }
    let is_variable =
        |term: &Term| matches!(term.kind, TermKind::Variable(_) | TermKind::Anonymous);
    if !literal.terms().any(|term| term.any(&is_variable)) {
        literal.terms().for_each(|term| report(term, Use::Compared, found));
    }
    let mut equate = |name, other: &Term| {
        let constants = RefCell::new(Vec::new());
        let note = |constant| {
            constants.borrow_mut().push(constant);
            false
        };
        let mut search = Search::new(rule, condition, &[], &note);
        if search.is_integer(other) || search.seen.iter().any(|&it| is_used_as_number(it, rule)) {
            return found(name, Use::Measure);
        }
        let constants = constants.take().into_iter().filter(|&other| other != name);
        let arguments = search.sources.into_iter().map(Subject::Argument);
        arguments
            .chain(constants.map(Subject::Constant))
            .for_each(|it| found(name, Use::Tested(it)));
    };
    literal.readings().for_each(|(this, _, other)| counterparts(this, other, &mut equate));
}

/// Whether the rule computes with a variable anywhere, or has it as a weight or a bound of a sum.
fn is_used_as_number(variable: Name, rule: &Rule) -> bool {
    let is_it = |term: &Term| matches!(term.kind, TermKind::Variable(name) if name == variable);
    let mut found = rule.aggregates().any(|aggregate| {
        let is_extremum = matches!(aggregate.function, Some(Min | Max));
        !is_extremum && aggregate.guards().any(|guard| is_it(&guard.term))
            || weights(aggregate).any(is_it)
    });
    rule.walk(&mut |term| found |= is_arithmetic(term) && term.children().iter().any(is_it));
    found
}

/// Visits each constant of one side of an equation with the term that faces it on the other.
fn counterparts(this: &Term, other: &Term, visit: &mut impl FnMut(Name, &Term)) {
    match (&this.kind, &other.kind) {
        (TermKind::Pool(members), _) => {
            members.iter().for_each(|it| counterparts(it, other, visit))
        }
        (_, TermKind::Pool(members)) => members.iter().for_each(|it| counterparts(this, it, visit)),
        (TermKind::Constant(name), _) => visit(*name, other),
        (TermKind::Unary(UnaryOperator::Minus, operand), _) => counterparts(operand, other, visit),
        (TermKind::Function(f, these), TermKind::Function(g, those)) if f == g => {
            these.iter().zip(those).for_each(|(this, that)| counterparts(this, that, visit));
        }
        _ => {}
    }
}

fn report(term: &Term, kind: Use, found: &mut impl FnMut(Name, Use)) {
    match &term.kind {
        &TermKind::Constant(name) => found(name, kind),
        TermKind::Unary(UnaryOperator::Minus, _) | TermKind::Pool(_) => {
            term.children().iter().for_each(|child| report(child, kind, found));
        }
        _ => {}
    }
}
