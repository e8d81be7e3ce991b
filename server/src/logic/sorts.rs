//! Which terms are arguments, and which must be integers.

use super::{Formula, Quantifier, Sort, Term, Var, Variables};
use crate::syntax::ast::{AggregateFunction, BinaryOperator, Predicate, Relation, UnaryOperator};

/// Tells whether a predicate holds only of integers in the argument with a given index.
pub type Signatures<'a> = &'a dyn Fn(Predicate, usize) -> bool;

impl Term {
    /// Whether the term has exactly one value, whatever its variables are.
    pub fn is_argument(&self, variables: &Variables) -> bool {
        match self {
            Self::Function(_, terms) => terms.iter().all(|term| term.is_argument(variables)),
            Self::Unary(UnaryOperator::Minus, operand) if operand.is_symbolic() => {
                operand.is_argument(variables)
            }
            Self::Unary(..) | Self::Binary(..) => self.is_integer(variables),
            Self::Call(..) | Self::Interval(_) | Self::Set(_) | Self::Elided(_) => false,
            _ => true,
        }
    }

    /// Whether the term has at most one value.
    pub(super) fn is_single_valued(&self) -> bool {
        !matches!(self, Self::Call(..) | Self::Interval(_) | Self::Set(_) | Self::Elided(_))
            && self.children().iter().all(Self::is_single_valued)
    }

    /// Whether the term is an argument whose value is an integer.
    pub fn is_integer(&self, variables: &Variables) -> bool {
        match self {
            Self::Integer(_) | Self::Placeholder(_, Sort::Integer) => true,
            Self::Variable(var) => variables.sort(*var) == Sort::Integer,
            Self::Unary(..) | Self::Binary(..) => {
                self.is_total()
                    && self.children().iter().all(|operand| operand.is_integer(variables))
            }
            Self::Aggregate(function, _) => {
                !matches!(function, AggregateFunction::Min | AggregateFunction::Max)
            }
            _ => false,
        }
    }

    /// Whether the outermost operation has a value for all integers.
    pub(super) fn is_total(&self) -> bool {
        let Self::Binary(operator, operands) = self else { return true };
        match operator {
            BinaryOperator::Divide | BinaryOperator::Remainder => {
                matches!(operands[1], Self::Integer(divisor) if divisor != 0)
            }
            BinaryOperator::Power => matches!(operands[1], Self::Integer(0..)),
            _ => true,
        }
    }

    /// Whether the term is a constant or a function, perhaps with a minus sign.
    fn is_symbolic(&self) -> bool {
        match self {
            Self::Unary(UnaryOperator::Minus, operand) => operand.is_symbolic(),
            other => matches!(other, Self::Symbol(_) | Self::Function(..)),
        }
    }

    /// Whether no value of the term is an integer.
    pub(super) fn is_never_integer(&self) -> bool {
        self.is_symbolic() || matches!(self, Self::String(_) | Self::Infimum | Self::Supremum)
    }

    /// Whether the outermost operation is one on integers alone. `-` also applies to functions.
    pub(super) fn is_arithmetic(&self) -> bool {
        match self {
            Self::Unary(operator, _) => *operator != UnaryOperator::Minus,
            other => matches!(other, Self::Binary(..) | Self::Interval(_)),
        }
    }

    /// Whether every value of the term is an integer.
    pub(super) fn yields_integers(&self, variables: &Variables) -> bool {
        match self {
            Self::Unary(UnaryOperator::Minus, _) | Self::Set(_) => {
                self.children().iter().all(|child| child.yields_integers(variables))
            }
            other => other.is_arithmetic() || other.is_integer(variables),
        }
    }

    /// Whether `var` must be an integer for the term to have a value or, if `as_integer`, an
    /// integer value.
    pub(super) fn demands_integer(&self, var: Var, as_integer: bool) -> bool {
        let children = || self.children().iter();
        match self {
            Self::Variable(other) => as_integer && *other == var,
            Self::Unary(UnaryOperator::Minus, operand) => operand.demands_integer(var, as_integer),
            Self::Set(_) => children().all(|member| member.demands_integer(var, as_integer)),
            _ => children().any(|child| child.demands_integer(var, self.is_arithmetic())),
        }
    }

    /// Whether `var` is an operand of some operation in the term.
    pub(super) fn computes_with(&self, var: Var) -> bool {
        let is_operation = matches!(self, Self::Unary(..) | Self::Binary(..) | Self::Interval(_));
        self.children()
            .iter()
            .any(|child| is_operation && child.is(var) || child.computes_with(var))
    }
}

impl Formula {
    /// Whether the formula can hold only if `var` is an integer.
    pub fn forces_integer(&self, var: Var, variables: &Variables, signatures: Signatures) -> bool {
        let forces = |part: &Formula| part.forces_integer(var, variables, signatures);
        match self {
            Self::Atom(predicate, terms) => terms.iter().enumerate().any(|(index, term)| {
                term.is(var) && signatures(*predicate, index) || term.demands_integer(var, false)
            }),
            Self::IsInteger(term) => term.is(var),
            Self::Member(left, right) => {
                left.is(var) && right.yields_integers(variables)
                    || left.demands_integer(var, false)
                    || right.demands_integer(var, left.is_integer(variables))
                    || is_integer_column(left, right, var, variables)
            }
            Self::Compare(..) | Self::Chain(..) => {
                let mut computes = false;
                self.for_each_term(|term| computes |= term.demands_integer(var, false));
                computes || is_between_integers(self.conjuncts(), var, variables)
            }
            Self::And(parts) => {
                parts.iter().any(forces) || is_between_integers(parts, var, variables)
            }
            Self::Or(parts) => parts.iter().all(forces),
            Self::Quantified(Quantifier::Exists | Quantifier::ExistsOne, _, body) => forces(body),
            _ => false,
        }
    }

    /// Whether some term would cease to be an argument if `var` were general.
    pub(super) fn needs_integer(&self, var: Var) -> bool {
        let mut found = false;
        self.walk(&mut |part| match part {
            Self::Member(left, _) => found |= left.computes_with(var),
            _ => part.for_each_term(|term| {
                let mut tuples = term.elements().iter().flat_map(|element| &element.tuple);
                found |= term.computes_with(var) || tuples.any(|term| term.computes_with(var));
            }),
        });
        found
    }
}

/// `(X, Y) ∈ {(1, a), (2, b)}` makes X an integer.
fn is_integer_column(row: &Term, table: &Term, var: Var, variables: &Variables) -> bool {
    let (Term::Function(_, columns), Term::Set(rows)) = (row, table) else { return false };
    let Some(column) = columns.iter().position(|term| term.is(var)) else { return false };
    rows.iter().all(|row| matches!(row, Term::Function(_, cells) if cells.get(column).is_some_and(|cell| cell.is_integer(variables))))
}

/// Only integers lie between two integers in the order of terms.
fn is_between_integers(conjuncts: &[Formula], var: Var, variables: &Variables) -> bool {
    let (mut has_lower, mut has_upper) = (false, false);
    let mut note = |left: &Term, relation: Relation, right: &Term| {
        for (this, relation, other) in [(left, relation, right), (right, relation.flipped(), left)]
        {
            if this.is(var) && other.yields_integers(variables) {
                has_lower |= matches!(
                    relation,
                    Relation::Equal | Relation::Greater | Relation::GreaterEqual
                );
                has_upper |=
                    matches!(relation, Relation::Equal | Relation::Less | Relation::LessEqual);
            }
        }
    };
    for conjunct in conjuncts {
        match conjunct {
            Formula::Compare(left, relation, right) => note(left, *relation, right),
            Formula::Chain(first, links) => {
                links.iter().fold(first, |left, (relation, right)| {
                    note(left, *relation, right);
                    right
                });
            }
            _ => {}
        }
    }
    has_lower && has_upper
}
