//! The program as clingo sees it when it starts to ground: clauses without pools and constants, and
//! the order in which predicates depend on each other.

mod bodies;
mod calendar;
mod catalog;
mod clause;
mod facts;
mod heads;
mod literals;
mod lowering;
mod order;
pub mod term;

use std::rc::Rc;

use itertools::Itertools;
use rustc_hash::FxHashSet;

pub use calendar::Calendar;
pub use catalog::Catalog;
pub use clause::*;
pub use facts::Facts;
pub use order::Order;

use super::cost::{Omission, Reason};
use crate::derive::{Steps, Subject};
use crate::program::StatementRef;
use crate::syntax::ast::{self, StatementKind};
use crate::syntax::{Name, Span};
use catalog::Projection;
use lowering::{Lowering, literal};
use term::Term;

/// Ordering a body takes time with the square of its length.
const LITERALS: usize = 400;

pub struct Model<'a> {
    pub facts: &'a Facts,
    pub catalog: Catalog,
    pub clauses: Vec<Clause>,
    pub derivations: Vec<Derivation>,
    pub omissions: Vec<Omission>,
    pub order: Order,
    pub calendar: Calendar,
}

impl<'a> Model<'a> {
    pub fn new(subject: &Subject, facts: &'a Facts) -> Self {
        let (program, catalog) = (subject.program, facts.catalog.clone());
        let (clauses, derivations, omissions, order) = Default::default();
        let calendar = facts.calendar.clone();
        let mut model = Self { facts, catalog, clauses, derivations, omissions, order, calendar };
        let faults = subject.snapshot.analysis.unsafe_as_written(program);
        let faults: FxHashSet<_> = faults.iter().map(|it| it.at).chain(program.faulty()).collect();
        for (at, placed) in program.statements() {
            let statement = &placed.statement;
            let reason = match &statement.kind {
                _ if faults.contains(&at) => Some(Reason::Error),
                StatementKind::Script if program.has_main_script() => Some(Reason::Main),
                StatementKind::Fact(_) if !subject.is_grounded(at) => Some(Reason::Part),
                _ if statement.rules().is_empty() => None,
                _ if !subject.is_grounded(at) => Some(Reason::Part),
                _ => model.add(subject, at, statement.rules()).err(),
            };
            model.omissions.extend(reason.map(|reason| Omission { at, reason }));
        }
        model.order = Order::of(program, &mut model);
        let is_dated = |it: &&Derivation| subject.horizon.is_some() && it.now < i32::MAX;
        for derivation in model.derivations.iter().filter(is_dated) {
            model.calendar.enter(&derivation.atom, derivation.now);
        }
        model
    }

    /// Adds all of a statement, or nothing.
    fn add(
        &mut self,
        subject: &Subject,
        at: StatementRef,
        rules: &[ast::Rule],
    ) -> Result<(), Reason> {
        let (mut clauses, mut derivations) = (Vec::new(), Vec::new());
        for (step, rule) in steps_of(subject, at).into_iter().cartesian_product(rules) {
            let globals = rule.global_variables();
            let mut lowering = Lowering::new(&mut self.catalog, &subject.constants, step, globals);
            let (heads, bodies) = (lowering.head(&rule.head), lowering.body(rule));
            let sizes = vec![vec![(); heads.len()], vec![(); bodies.len()]];
            let is_too_large = lowering.product(sizes).is_empty() || lowering.has_too_many_pools;
            let (names, step) = (lowering.names(), step.map(|it| it.1));
            let Lowering { projections, has_call, is_rough, .. } = lowering;
            projections.into_iter().for_each(|it| self.project(at, step, it));
            if has_call || is_too_large || rule.body.len() > LITERALS {
                return Err(if has_call { Reason::Call } else { Reason::Intricate });
            }
            for (lowered, body) in heads.into_iter().cartesian_product(bodies) {
                let (head, names) = (lowered.head, Rc::clone(&names));
                let is_own = |it: &&Rc<Literal>| !matches!(it.kind, Kind::Aggregate(_));
                let shared = body.iter().chain(lowered.extra.iter().filter(is_own)).cloned();
                derivations.extend(lowered.derived.into_iter().map(|(atom, condition)| {
                    let body = shared.clone().chain(condition).collect();
                    let is_definite = matches!(head, Head::Atom(_));
                    let now = step.unwrap_or(0);
                    Derivation { at, now, atom, body, names: Rc::clone(&names), is_definite }
                }));
                let body = [body, lowered.extra].concat();
                clauses.push(Clause {
                    at,
                    step,
                    head,
                    body,
                    names,
                    is_projection: false,
                    is_rough,
                });
            }
        }
        self.clauses.append(&mut clauses);
        self.derivations.append(&mut derivations);
        Ok(())
    }

    fn project(&mut self, at: StatementRef, step: Option<i32>, it: (TableId, Projection, Span)) {
        let (table, Projection { of, pattern, kept }, span) = it;
        let names: Rc<[_]> = vec![None; term::variables(&pattern).len()].into();
        let atom = Atom { table, arguments: kept.into_iter().map(Term::Variable).collect() };
        let body = vec![literal(Kind::Match(Atom { table: of, arguments: pattern }), span)];
        self.clauses.push(Clause {
            at,
            step,
            head: Head::Atom(atom.clone()),
            body: body.clone(),
            names: Rc::clone(&names),
            is_projection: true,
            is_rough: false,
        });
        self.derivations.push(Derivation {
            at,
            now: i32::MAX,
            atom,
            body,
            names,
            is_definite: true,
        });
    }

    /// Whether the clause's statement makes atoms possible.
    pub fn derives(&self, clause: &Clause) -> bool {
        self.order.deriving.contains(&clause.at)
    }

    pub fn table_count(&self) -> usize {
        self.catalog.predicates.len()
    }
}

/// One entry for each time that the statement is grounded.
fn steps_of(subject: &Subject, at: StatementRef) -> Vec<Option<(Name, i32)>> {
    match subject.steps(at) {
        Steps::Never => Vec::new(),
        Steps::Once => vec![None],
        Steps::Each(name, steps) => steps.map(|step| Some((name, step))).collect(),
    }
}
