//! Tells placeholders, which `-c` can set, from constants that stand for themselves.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{Program, StatementRef};
use crate::syntax::ast::*;
use crate::syntax::{Name, Region};

/// A constant whose value is not known: never fold it, and never assume that it differs from
/// another term.
#[derive(Clone, Copy, Debug)]
pub struct Placeholder<'a> {
    /// The value from the configuration, or else from `#const`.
    pub default: Option<&'a Term>,
    /// Whether that value is from the configuration.
    pub is_given: bool,
    /// Whether it is a parameter of the part in question.
    pub is_parameter: bool,
    /// Whether the program uses it as a number, and its default does not say otherwise.
    pub is_integer: bool,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Constants {
    given: Arc<[(Name, Term)]>,
    declarations: FxHashMap<Name, Vec<StatementRef>>,
    uses: FxHashMap<(Name, Use), usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Use {
    /// In arithmetic, in an interval, or as a bound of a count or a sum.
    Numeric,
    /// As a bound that need not be a number: `X < n`, `n = 2`.
    Compared,
    Parameter,
}

/// How many `#const` definitions are followed, so that circular ones end.
const DEFINITION_DEPTH: usize = 16;

impl Constants {
    pub fn new(given: Vec<(Name, Term)>) -> Self {
        Self { given: given.into(), ..Self::default() }
    }

    pub fn declare(&mut self, name: Name, at: StatementRef) {
        self.declarations.entry(name).or_default().push(at);
    }

    pub fn retract(&mut self, name: Name, at: StatementRef) {
        if let Some(declarations) = self.declarations.get_mut(&name) {
            declarations.retain(|&other| other != at);
            if declarations.is_empty() {
                self.declarations.remove(&name);
            }
        }
    }

    /// Counts a statement's uses in (`step` is 1) or out (-1). Returns whether that can change what
    /// some constant means.
    pub fn count(&mut self, statement: &Statement, step: isize) -> bool {
        let mut changed =
            matches!(statement.kind, StatementKind::Const(_) | StatementKind::Part(_));
        for_each_use(statement, &mut |name, kind| {
            let count = self.uses.entry((name, kind)).or_default();
            changed |= *count == 0;
            *count = count.wrapping_add_signed(step);
            if *count == 0 {
                self.uses.remove(&(name, kind));
                changed = true;
            }
        });
        changed
    }

    fn is_used(&self, name: Name, kind: Use) -> bool {
        self.uses.contains_key(&(name, kind))
    }

    fn given(&self, name: Name) -> Option<&Term> {
        self.given.iter().find(|(other, _)| *other == name).map(|(_, value)| value)
    }
}

impl Program {
    /// What a constant is in statements of `part`; `None` if it stands for itself.
    pub fn placeholder(&self, name: Name, part: Option<&Part>) -> Option<Placeholder<'_>> {
        let is_used = |kind| self.constants.is_used(name, kind);
        let is_parameter = part.is_some_and(|part| part.has_parameter(name));
        let default = self.default_of(name).filter(|_| !is_parameter);
        let is_numeric = is_used(Use::Numeric);
        let is_integer = match default {
            Some(value) => (is_numeric || is_used(Use::Compared)) && self.looks_integer(value, 0),
            // The arithmetic on a parameter says nothing about a namesake outside its part.
            None => is_numeric && (is_parameter || !is_used(Use::Parameter)),
        };
        let is_given = default.is_some() && self.constants.given(name).is_some();
        (is_parameter || default.is_some() || is_numeric || is_used(Use::Compared))
            .then_some(Placeholder { default, is_given, is_parameter, is_integer })
    }

    /// The value that clingo would use: from the configuration, or else from `#const`.
    pub fn default_of(&self, name: Name) -> Option<&Term> {
        self.constants.given(name).or_else(|| {
            let declared =
                self.declarations(name).iter().filter_map(|&at| match &self.statement(at).kind {
                    StatementKind::Const(constant) => Some((at, constant)),
                    _ => None,
                });
            let winner =
                declared.min_by_key(|(at, constant)| (!constant.overrides, self.order(*at)));
            winner.map(|(_, constant)| &constant.value)
        })
    }

    /// The `#const` statements for a name, in no particular order.
    pub fn declarations(&self, name: Name) -> &[StatementRef] {
        self.constants.declarations.get(&name).map_or(&[], Vec::as_slice)
    }

    /// The names that `#const` or the configuration declare, in no particular order.
    pub fn declared_constants(&self) -> impl Iterator<Item = Name> {
        let declared = self.constants.declarations.keys().copied();
        let given = self.constants.given.iter().map(|(name, _)| *name);
        declared.chain(given.filter(|name| self.declarations(*name).is_empty()))
    }

    fn looks_integer(&self, value: &Term, depth: usize) -> bool {
        match &value.kind {
            TermKind::Unary(UnaryOperator::Minus, operand) => self.looks_integer(operand, depth),
            TermKind::Integer(_)
            | TermKind::Unary(..)
            | TermKind::Binary(..)
            | TermKind::Call(..) => true,
            &TermKind::Constant(name) if depth < DEFINITION_DEPTH => match self.default_of(name) {
                Some(value) => self.looks_integer(value, depth + 1),
                None => self.constants.is_used(name, Use::Numeric),
            },
            _ => false,
        }
    }
}

fn for_each_use(statement: &Statement, found: &mut impl FnMut(Name, Use)) {
    match &statement.kind {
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
                Region::Literal(literal) => bounds(literal, found),
                Region::Local(scope) => scope.literals().for_each(|literal| bounds(literal, found)),
                Region::Term(_) => {}
            }
        });
        for aggregate in rule.aggregates() {
            let is_extremum =
                matches!(aggregate.function, Some(AggregateFunction::Min | AggregateFunction::Max));
            let kind = if is_extremum { Use::Compared } else { Use::Numeric };
            aggregate.guards().for_each(|guard| report(&guard.term, kind, found));
        }
    }
}

fn operands(term: &Term, found: &mut impl FnMut(Name, Use)) {
    match term.kind {
        // `-a` is a term of its own.
        TermKind::Unary(UnaryOperator::Minus, _) => {}
        TermKind::Unary(..) | TermKind::Binary(..) | TermKind::Interval(_) => {
            term.children().iter().for_each(|operand| report(operand, Use::Numeric, found));
        }
        _ => {}
    }
}

/// A constant is a bound in an order, and in a test that has no variable to be about.
fn bounds(literal: &Literal, found: &mut impl FnMut(Name, Use)) {
    let LiteralKind::Comparison(_, links) = &literal.kind else { return };
    let is_variable =
        |term: &Term| matches!(term.kind, TermKind::Variable(_) | TermKind::Anonymous);
    let is_ground = || !literal.terms().any(|term| term.any(&is_variable));
    if links.iter().any(|(relation, _)| relation.is_order()) || is_ground() {
        literal.terms().for_each(|term| report(term, Use::Compared, found));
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
