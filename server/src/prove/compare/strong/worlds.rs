//! Rules in the logic of here-and-there, as classical formulas.
//!
//! A predicate holds of the atoms that are true there, and its copy of those that are true here too.
//! A rule must hold there as it stands. It must also hold here, where `not` still looks there.

use itertools::Itertools;

use super::excerpt::Excerpts;
use crate::completion::{Completer, ConditionKind, Support};
use crate::logic::{Formula, Level, Sentence, Variables};
use crate::program::StatementRef;
use crate::prove::compare::guesses::for_all;
use crate::prove::compare::shared::inexact;
use crate::prove::definition::atom;
use crate::prove::edits::{adopt, rename};
use crate::prove::shapes;
use crate::prove::theory::Theory;
use crate::syntax::ast::{Conditional, Head, Predicate, Rule};

pub struct Worlds {
    pub readings: Vec<Reading>,
    /// What holds of every model: no atom is true only here, or with its classical negation.
    frame: Vec<Sentence>,
}

/// What a statement, or the facts of a predicate, say.
pub struct Reading {
    pub statements: Vec<StatementRef>,
    pub there: Vec<Sentence>,
    pub here: Vec<Sentence>,
}

struct Reader<'a> {
    theory: &'a Theory<'a>,
    excerpts: &'a Excerpts,
    completer: Completer<'a>,
}

impl Worlds {
    /// It leaves out what has no exact formula.
    pub fn of(theory: &Theory, excerpts: &Excerpts) -> Self {
        let program = &theory.snapshot.program;
        // Another program may close any cycle, so no disjunction is shifted.
        let completer =
            Completer { program, level: Level::Integer, is_whole: false, same_cycle: &|_, _| true };
        let (reader, inexact) = (Reader { theory, excerpts, completer }, inexact(theory));
        let (mut readings, mut frame) = (Vec::new(), Vec::new());
        for &predicate in &excerpts.predicates {
            let both = |other: Predicate, join: fn(Formula, Formula) -> Formula| {
                for_all(predicate.arity, |vars, _| join(atom(other, vars), atom(predicate, vars)))
            };
            frame.push(both(excerpts.here(predicate), Formula::implies));
            if predicate.negated && excerpts.predicates.contains(&predicate.complement()) {
                frame.push(both(predicate.complement(), |one, other| one.implies(other.negated())));
            }
            let is_plain = |&at: &StatementRef| {
                !inexact.contains(&at)
                    && program.statement(at).rules().iter().all(|it| disjuncts(it).is_none())
            };
            let supports =
                program.entry(predicate).into_iter().flat_map(|it| completer.supports(it));
            let supports = supports.filter(|it| it.statements.iter().all(is_plain));
            readings.extend(supports.map(|support| reader.derivation(predicate, support)));
        }
        let statements = program.statements().map(|(at, _)| at).filter(|at| !inexact.contains(at));
        readings.extend(statements.filter_map(|at| reader.condition(at)));
        Self { readings, frame }
    }

    pub fn there(&self) -> impl Iterator<Item = &Sentence> {
        self.frame.iter().chain(self.readings.iter().flat_map(|it| &it.there))
    }

    pub fn here(&self) -> impl Iterator<Item = &Sentence> {
        self.readings.iter().flat_map(|it| &it.here)
    }
}

impl Reader<'_> {
    /// A choice of an atom derives it here if it is true there.
    fn derivation(&self, predicate: Predicate, support: Support) -> Reading {
        let Support { statements, is_optional, parameters, sentence } = support;
        let Sentence { formula, mut variables } = sentence;
        let head = atom(predicate, &parameters);
        let there = Formula::all(parameters.clone(), formula.clone().implies(head.clone()));
        let there =
            (!is_optional).then(|| Sentence { formula: there, variables: variables.clone() });
        let body = Formula::and(
            [self.here(formula, &mut variables)].into_iter().chain(is_optional.then_some(head)),
        );
        let rule = body.implies(atom(self.excerpts.here(predicate), &parameters));
        let here = Sentence { formula: Formula::all(parameters, rule), variables };
        self.reading(&statements, Vec::from_iter(there), vec![here])
    }

    /// Constraints and bounds derive nothing, so they only concern what is true there.
    fn condition(&self, at: StatementRef) -> Option<Reading> {
        let rule = self.completer.program.statement(at).rules().first()?;
        let Some(disjuncts) = disjuncts(rule) else {
            self.completer.condition_kind(at).filter(|&kind| kind != ConditionKind::Objective)?;
            let claims = self.completer.condition(at).claims.into_iter().map(|it| it.sentence);
            return Some(self.reading(&[at], claims.collect(), Vec::new()));
        };
        disjuncts.iter().all(|it| it.condition.is_none()).then_some(())?;
        let there = self
            .completer
            .disjunctive(at, rule, disjuncts, |body, heads, _| body.implies(Formula::or(heads)));
        let here = self.completer.disjunctive(at, rule, disjuncts, |body, mut heads, variables| {
            let derived = heads
                .iter_mut()
                .zip(disjuncts)
                .filter(|(_, it)| it.literal.positive_atom().is_some());
            derived.for_each(|(head, _)| rename(head, |it| self.excerpts.here(it)));
            self.here(body, variables).implies(Formula::or(heads))
        });
        Some(self.reading(&[at], vec![there], vec![here]))
    }

    fn reading(
        &self,
        statements: &[StatementRef],
        there: Vec<Sentence>,
        here: Vec<Sentence>,
    ) -> Reading {
        let [there, here] = [there, here].map(|all| {
            all.iter().map(|it| self.theory.simplified(self.theory.fixed(it))).collect_vec()
        });
        Reading { statements: statements.to_vec(), there, here }
    }

    /// The truth of a body here. More atoms can make an implication or an aggregate false, so those
    /// must hold in both worlds (Ferraris, 2005).
    fn here(&self, mut formula: Formula, variables: &mut Variables) -> Formula {
        let is_fragile = matches!(formula, Formula::Implies(_)) || formula.has_aggregate();
        let there = is_fragile.then(|| {
            let free = shapes::free_variables(&formula).into_iter().map(|var| (var, var));
            adopt(
                &Sentence { formula: formula.clone(), variables: variables.clone() },
                free,
                variables,
            )
        });
        let mut descend = |part: &mut Formula| *part = self.here(part.take(), variables);
        match &mut formula {
            Formula::Not(_) => {}
            Formula::Atom(predicate, _) => *predicate = self.excerpts.here(*predicate),
            other => {
                other.children_mut().iter_mut().for_each(&mut descend);
                other.for_each_term_mut(|term| {
                    term.elements_mut().iter_mut().for_each(|it| descend(&mut it.condition))
                });
            }
        }
        Formula::and([formula].into_iter().chain(there))
    }
}

/// Those of a head that is more than one literal.
fn disjuncts(rule: &Rule) -> Option<&[Conditional]> {
    let Head::Disjunction(all) = &rule.head else { return None };
    (all.len() > 1 || all.iter().any(|it| it.condition.is_some())).then_some(all)
}
