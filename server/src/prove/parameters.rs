//! The placeholders of a program: those with a value, and those that an instance sets.

use std::collections::BTreeSet;

use super::edits::for_each_leaf;
use crate::claims::Annotation;
use crate::logic::{Formula, Term};
use crate::program::{Program, StatementRef};
use crate::syntax::Name;
use crate::syntax::ast::AggregateFunction::{Sum, SumPlus};
use crate::syntax::ast::{self, StatementKind, TermKind, UnaryOperator};

#[derive(Clone, Default)]
pub struct Parameters {
    /// Those that statements or annotations use and that nothing fixes, sorted by name.
    pub free: Vec<Free>,
    /// Those that `-c` or `[override]` fixes to an integer or a string, or to a constant.
    pub fixed: Vec<(Name, Term)>,
    /// Those that are fixed to another term, of which proofs know nothing.
    pub computed: Vec<Name>,
    /// All that are taken to be integers.
    pub integers: Vec<Name>,
    /// The constants that stand for themselves.
    pub symbols: BTreeSet<Name>,
    /// Whether a claim or an assumption has arithmetic.
    pub claims_compute: bool,
}

#[derive(Clone)]
pub struct Free {
    pub name: Name,
    pub is_number: bool,
    pub default: Option<Term>,
}

impl Parameters {
    pub fn of(program: &Program, annotations: &[Annotation]) -> Self {
        let mut used = BTreeSet::from_iter(program.horizon());
        for (at, _) in program.statements() {
            let is_own =
                |&name: &Name| !program.part_of(at).is_some_and(|it| it.has_parameter(name));
            used.extend(constants_in(program, at).into_iter().map(|(name, _)| name).filter(is_own));
        }
        let (mut parameters, mut numeric) = (Self::default(), BTreeSet::new());
        for sentence in annotations.iter().flat_map(|annotation| &annotation.sentence) {
            numeric.extend(operands(&sentence.formula));
            sentence.formula.walk_terms(&mut |term| {
                parameters.claims_compute |=
                    matches!(term, Term::Binary(..) | Term::Aggregate(Sum | SumPlus, _));
                if let Term::Placeholder(name, _) | Term::Symbol(name) = term {
                    used.insert(*name);
                }
            });
        }
        used.into_iter().for_each(|name| parameters.add(program, name, numeric.contains(&name)));
        parameters
    }

    /// `is_operand` tells whether a claim computes with it.
    fn add(&mut self, program: &Program, name: Name, is_operand: bool) {
        if program.horizon() == Some(name) {
            self.integers.push(name);
            return self.free.push(Free { name, is_number: true, default: None });
        }
        let Some(placeholder) = program.placeholder(name, None) else {
            self.symbols.insert(name);
            return;
        };
        let default = placeholder.default.and_then(|term| plain_value(program, term));
        let is_integer =
            placeholder.is_integer || is_operand && matches!(default, Some(Term::Integer(_)));
        self.integers.extend(is_integer.then_some(name));
        let overrides = |&at: &StatementRef| matches!(&program.statement(at).kind, StatementKind::Const(it) if it.overrides);
        if placeholder.is_given || program.declarations(name).iter().any(overrides) {
            match default {
                Some(value) => self.fixed.push((name, value)),
                None => {
                    // With `-c j=a`, `j+1` has no value at all.
                    let is_sum = placeholder
                        .default
                        .is_some_and(|it| matches!(it.kind, TermKind::Binary(..)));
                    self.integers.extend((is_sum && !is_integer).then_some(name));
                    self.computed.push(name);
                }
            }
        } else {
            let is_number = placeholder.is_integer
                || placeholder.is_missing
                || matches!(default, Some(Term::Integer(_)));
            self.free.push(Free { name, is_number, default });
        }
    }

    /// Puts in the values of the fixed ones.
    pub fn fix(&self, formula: &mut Formula) {
        for_each_leaf(formula, &mut |term| {
            let is_it =
                |(name, _): &&(Name, Term)| matches!(term, Term::Placeholder(it, _) if it == name);
            if let Some((_, value)) = self.fixed.iter().find(is_it) {
                term.clone_from(value);
            }
        });
    }

    pub fn is_fixed(&self, name: Name) -> bool {
        self.fixed.iter().any(|(other, _)| *other == name)
    }

    pub fn is_free(&self, name: Name) -> bool {
        self.free.iter().any(|free| free.name == name)
    }
}

/// The placeholders in arithmetic, in intervals, and at the ends of ranges such as `0 <= T <= n`.
fn operands(formula: &Formula) -> Vec<Name> {
    let mut found = Vec::new();
    let mut note = |term: &Term| {
        if let Term::Placeholder(name, _) = term {
            found.push(*name);
        }
    };
    formula.walk_terms(&mut |term| {
        if matches!(term, Term::Binary(..) | Term::Interval(_)) {
            term.children().iter().for_each(&mut note);
        }
    });
    formula.walk(&mut |part| {
        if matches!(part, Formula::Chain(..)) {
            part.for_each_term(&mut note);
        }
    });
    found
}

/// Visits the terms of a fact or of the rules in a statement, the nested ones too.
pub fn walk_terms<'a>(
    program: &'a Program,
    at: StatementRef,
    visit: &mut impl FnMut(&'a ast::Term),
) {
    match &program.statement(at).kind {
        StatementKind::Fact(atom) => atom.terms().for_each(|term| term.walk(visit)),
        other => other.rules().iter().for_each(|rule| rule.walk(visit)),
    }
}

pub fn constants_in(program: &Program, at: StatementRef) -> Vec<(Name, &ast::Term)> {
    let mut found = Vec::new();
    walk_terms(program, at, &mut |term| {
        if let TermKind::Constant(name) = term.kind {
            found.push((name, term));
        }
    });
    found
}

/// The value of a numeral, of a string, or of a constant that stands for itself.
pub fn plain_value(program: &Program, term: &ast::Term) -> Option<Term> {
    match &term.kind {
        TermKind::Integer(integer) => Some(Term::Integer(*integer)),
        TermKind::String(text) => Some(Term::String(*text)),
        TermKind::Constant(name) if program.placeholder(*name, None).is_none() => {
            Some(Term::Symbol(*name))
        }
        TermKind::Unary(UnaryOperator::Minus, operand) => match operand.kind {
            TermKind::Integer(integer) => integer.checked_neg().map(Term::Integer),
            _ => None,
        },
        _ => None,
    }
}
