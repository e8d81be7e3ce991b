//! What a program demands beyond its definitions.

use itertools::Itertools;

use super::notes::Notes;
use super::{ClaimKind, Completer, Reading, Status};
use crate::logic::{Formula, Term};
use crate::program::StatementRef;
use crate::syntax::ast::{Conditional, Head, Predicate, StatementKind};

/// Why a statement has a formula of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ConditionKind {
    /// Its head derives nothing.
    Constraint,
    /// Its head is a choice or an aggregate with bounds.
    Bounds,
    /// Its head is a disjunction that is not shifted into the definitions.
    Disjunction,
    Objective,
}

impl Completer<'_> {
    pub fn condition_kind(&self, at: StatementRef) -> Option<ConditionKind> {
        match &self.program.statement(at).kind {
            StatementKind::Broken(sketch) => sketch.constraint.map(|_| ConditionKind::Constraint),
            StatementKind::Objective(..) => Some(ConditionKind::Objective),
            StatementKind::Rule(rule) => match &rule.head {
                Head::Aggregate(aggregate) => {
                    aggregate.guards().next().map(|_| ConditionKind::Bounds)
                }
                Head::Directive(_) => None,
                Head::Disjunction(disjuncts) if rule.derivations().next().is_some() => {
                    (!self.can_shift(disjuncts)).then_some(ConditionKind::Disjunction)
                }
                Head::Disjunction(_) | Head::Theory(_) => Some(ConditionKind::Constraint),
            },
            _ => None,
        }
    }

    /// Whether each atom of a head can take the others, negated, into its body.
    ///
    /// With a cycle through two of its atoms that would change the stable models. With a condition
    /// the head may have no atom at all, and then no definition would catch a violation.
    pub(super) fn can_shift(&self, disjuncts: &[Conditional]) -> bool {
        let atoms = disjuncts.iter().filter_map(|disjunct| disjunct.literal.positive_atom());
        let predicates = atoms
            .map(|atom| atom.rows.iter().map(|row| atom.predicate(row)).unique().collect_vec());
        let share_cycle = |[these, those]: [Vec<Predicate>; 2]| {
            these
                .iter()
                .cartesian_product(&those)
                .any(|(&this, &that)| (self.same_cycle)(this, that))
        };
        disjuncts.iter().all(|disjunct| disjunct.condition.is_none())
            && (disjuncts.len() == 1 || !predicates.array_combinations().any(share_cycle))
    }

    /// The formula of a statement that has a [`ConditionKind`].
    pub fn condition(&self, at: StatementRef) -> Reading {
        let claims = match &self.program.statement(at).kind {
            StatementKind::Objective(direction, rules) => self.objective(at, *direction, rules),
            StatementKind::Rule(rule) => vec![self.claim(ClaimKind::Whole, |translator| {
                translator.enter(at);
                let (globals, formula) = translator.with_globals(rule, |translator| {
                    let body = translator.body(rule);
                    match &rule.head {
                        Head::Disjunction(disjuncts) if !disjuncts.is_empty() => {
                            body.implies(translator.disjunction(disjuncts))
                        }
                        Head::Aggregate(aggregate) => body.implies(translator.bounds(aggregate)),
                        Head::Theory(atom) => body.implies(translator.theory_atom(atom)),
                        _ => body.negated(),
                    }
                });
                Formula::all(globals, formula)
            })],
            _ => vec![self.claim(ClaimKind::Whole, |_| {
                Formula::opaque("<a constraint with an error>".into())
            })],
        };
        let mut notes = Notes::new(*self);
        notes.statement(at);
        notes.finish(Status::Exact, claims)
    }

    /// Whether the program has both `predicate`, which is classically negated, and its complement.
    pub fn needs_consistency(&self, predicate: Predicate) -> bool {
        let entries = self.program.entry(predicate).zip(self.program.entry(predicate.complement()));
        predicate.negated
            && entries.is_some_and(|(one, other)| !(one.is_input() && other.is_input()))
    }

    /// No atom holds together with its classical negation.
    pub fn consistency(&self, negated: Predicate) -> Reading {
        let claim = self.claim(ClaimKind::Whole, |translator| {
            let vars = translator.parameters(negated.arity);
            let atom = |predicate| {
                Formula::Atom(predicate, vars.iter().copied().map(Term::Variable).collect())
            };
            let both = Formula::and([atom(negated.complement()), atom(negated)]);
            Formula::all(vars, both.negated())
        });
        Reading {
            status: Status::Exact,
            claims: vec![claim],
            notes: Vec::new(),
            placeholders: Vec::new(),
        }
    }
}
