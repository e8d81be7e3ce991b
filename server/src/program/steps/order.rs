//! Proves that an atom is grounded no later than the statement that reads it.
//!
//! Some argument of the head must be at least `t + c` at the step t that adds it, and the same
//! argument of the reader at most `t + c` at its own.

use super::Stage;
use crate::program::{Program, StatementRef};
use crate::syntax::ast::*;
use crate::syntax::{Name, plain_literals};

/// The arguments of an atom, with what is known of their variables.
pub struct Site<'a> {
    pub program: &'a Program,
    pub at: StatementRef,
    pub stage: Stage,
    pub body: &'a [BodyItem],
    pub condition: &'a [Literal],
    pub row: &'a [Term],
}

/// `offset`, or `t + offset` for the step t of the statement.
#[derive(Clone, Copy)]
struct Bound {
    has_step: bool,
    offset: i64,
}

#[derive(Clone, Copy, PartialEq)]
enum Side {
    Lower,
    Upper,
}

/// How many comparisons are followed from a variable.
const DEPTH: usize = 3;

impl Site<'_> {
    /// Whether no atom fits both, whatever the variables and the placeholders are.
    pub fn excludes(&self, other: &Site) -> bool {
        any_pair(self.row, other.row, &|this, that| match (self.root(this), other.root(that)) {
            (Some(Root::Integer(None)), Some(Root::Integer(_)))
            | (Some(Root::Integer(_)), Some(Root::Integer(None))) => false,
            (Some(this), Some(that)) => this != that,
            _ => false,
        })
    }

    /// Whether `head` adds each atom that fits both by the step at which this one is grounded.
    pub fn follows(&self, head: &Site) -> bool {
        any_pair(self.row, head.row, &|this, that| {
            head.step_offset(that).is_some_and(|offset| self.is_past(this, offset))
        })
    }

    /// The greatest c for which the term is known to be at least `t + c`.
    pub fn step_offset(&self, term: &Term) -> Option<i64> {
        self.bounds(term, Side::Lower, DEPTH).iter().find(|it| it.has_step).map(|it| it.offset)
    }

    /// Whether the term is at most `offset` more than the current step.
    pub fn is_past(&self, term: &Term, offset: i64) -> bool {
        self.bounds(term, Side::Upper, DEPTH).iter().any(|bound| {
            bound.offset - offset <= if bound.has_step { 0 } else { self.stage.first().into() }
        })
    }

    fn root(&self, term: &Term) -> Option<Root> {
        match &term.kind {
            TermKind::Integer(value) => Some(Root::Integer(Some(*value))),
            TermKind::Binary(..) | TermKind::Interval(_) => Some(Root::Integer(None)),
            &TermKind::Constant(name) if self.stage.parameter() == Some(name) => {
                self.program.is_incremental().then_some(Root::Integer(None))
            }
            &TermKind::Constant(name) => {
                self.program.stands_for_itself(name, self.at).then_some(Root::Function(name, 0))
            }
            TermKind::Function(name, terms) => Some(Root::Function(*name, terms.len())),
            TermKind::String(text) => Some(Root::String(*text)),
            _ => None,
        }
    }

    /// The tightest bounds on all values of a term: at most one with the step, and one without.
    fn bounds(&self, term: &Term, side: Side, depth: usize) -> Vec<Bound> {
        let shifted = |term, by: i64| {
            let bounds = self.bounds(term, side, depth).into_iter();
            bounds.map(|it| Bound { offset: it.offset + by, ..it }).collect()
        };
        match &term.kind {
            &TermKind::Integer(value) => vec![Bound { has_step: false, offset: value.into() }],
            &TermKind::Constant(name) if self.stage.parameter() == Some(name) => {
                vec![Bound { has_step: true, offset: 0 }]
            }
            TermKind::Binary(operator, operands) => {
                let [left, right] = &**operands;
                match (operator, &left.kind, &right.kind) {
                    (BinaryOperator::Add, _, &TermKind::Integer(by)) => shifted(left, by.into()),
                    (BinaryOperator::Add, &TermKind::Integer(by), _) => shifted(right, by.into()),
                    (BinaryOperator::Subtract, _, &TermKind::Integer(by)) => {
                        shifted(left, -i64::from(by))
                    }
                    _ => Vec::new(),
                }
            }
            TermKind::Interval(ends) => shifted(&ends[usize::from(side == Side::Upper)], 0),
            &TermKind::Variable(name) if depth > 0 => self.variable_bounds(name, side, depth - 1),
            _ => Vec::new(),
        }
    }

    fn variable_bounds(&self, name: Name, side: Side, depth: usize) -> Vec<Bound> {
        let inwards = if side == Side::Upper { -1 } else { 1 };
        let mut found = Vec::new();
        for literal in plain_literals(self.body).chain(self.condition) {
            for (this, relation, other) in literal.readings().filter(|_| literal.sign != Sign::Not)
            {
                let gap = match if side == Side::Upper { relation } else { relation.flipped() } {
                    Relation::Equal | Relation::LessEqual => 0,
                    Relation::Less => inwards,
                    _ => continue,
                };
                if matches!(this.kind, TermKind::Variable(variable) if variable == name) {
                    let bounds = self.bounds(other, side, depth).into_iter();
                    found.extend(bounds.map(|it| Bound { offset: it.offset + gap, ..it }));
                }
            }
        }
        found.sort_by_key(|bound| (bound.has_step, -inwards * bound.offset));
        found.dedup_by_key(|bound| bound.has_step);
        found
    }
}

/// What all values of a term have in common at the top.
#[derive(PartialEq)]
enum Root {
    Integer(Option<i32>),
    Function(Name, usize),
    String(Name),
}

/// Whether two terms at the same place in the two rows pass the test.
fn any_pair(these: &[Term], those: &[Term], test: &impl Fn(&Term, &Term) -> bool) -> bool {
    these.iter().zip(those).any(|(this, that)| passes(this, that, test))
}

fn passes(this: &Term, that: &Term, test: &impl Fn(&Term, &Term) -> bool) -> bool {
    match (&this.kind, &that.kind) {
        (TermKind::Pool(members), _) => members.iter().all(|member| passes(member, that, test)),
        (_, TermKind::Pool(members)) => members.iter().all(|member| passes(this, member, test)),
        (TermKind::Function(_, these), TermKind::Function(_, those)) => {
            test(this, that) || any_pair(these, those, test)
        }
        _ => test(this, that),
    }
}
