//! Has z3 derive one goal from premises, in many short attempts.
//!
//! An attempt is limited by z3's own count of its work, so a busy machine changes no verdict until
//! the time runs out.

use std::collections::HashSet;

use itertools::Itertools;

use super::definition::atom;
use super::encode::{Problem, Sorts, Style};
use super::induction::{self, Induction};
use super::session::Session;
use super::theory::{Premise, Theory};
use crate::logic::{Element, Formula, Sentence, Term, Variables};
use crate::program::Location;
use crate::syntax::ast::{AggregateFunction, Predicate, Relation};

pub struct Prover<'a> {
    theory: &'a Theory<'a>,
    premises: Vec<Premise>,
    /// The goal itself comes first.
    routes: Vec<Route>,
    /// The scripts that z3 has had.
    tried: HashSet<String>,
}

/// A goal that implies the one in question.
struct Route {
    goal: Premise,
    /// What it is an induction on.
    subject: Option<String>,
    /// The premises that only it needs.
    extra: Vec<Premise>,
    /// Whether z3 has found that it does not follow.
    is_closed: bool,
}

pub struct Proof {
    /// Sorted.
    pub used: Vec<Location>,
    /// If not, the premises contradict each other.
    pub needs_goal: bool,
    pub induction: Option<String>,
}

/// How hard to try, from one glance at the goal itself to all that there is time for.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Effort {
    Glance,
    Light,
    Medium,
    Heavy,
}

#[derive(Clone, Copy)]
struct Attempt {
    /// In z3's units, of which a million take about a quarter of a second.
    work: u32,
    style: Style,
    /// Whether it has only the premises that share a predicate with the goal.
    is_narrow: bool,
    options: &'static str,
}

impl Effort {
    fn attempts(self) -> Vec<Attempt> {
        const MODELS: &str = "(set-option :smt.ematching false)";
        const SEED: &str = "(set-option :smt.random_seed 7)";
        let plain = |work| Attempt { work, style: Style::default(), is_narrow: false, options: "" };
        let narrow = |work| Attempt { is_narrow: true, ..plain(work) };
        let styled = |work, unrolls, keeps_counts| Attempt {
            style: Style { unrolls, keeps_counts },
            ..plain(work)
        };
        match self {
            Self::Glance => vec![plain(200_000)],
            Self::Light => vec![
                plain(200_000),
                narrow(200_000),
                Attempt { options: MODELS, ..plain(200_000) },
                styled(200_000, false, true),
                styled(200_000, true, false),
            ],
            Self::Medium => vec![
                Attempt { options: SEED, ..plain(1_000_000) },
                Attempt { options: MODELS, ..narrow(1_000_000) },
                styled(2_000_000, true, false),
            ],
            Self::Heavy => vec![
                Attempt { options: SEED, ..styled(4_000_000, false, true) },
                Attempt { options: MODELS, ..plain(4_000_000) },
                Attempt { options: SEED, ..styled(10_000_000, true, false) },
                plain(20_000_000),
            ],
        }
    }
}

impl<'a> Prover<'a> {
    pub fn new(theory: &'a Theory<'a>, premises: Vec<Premise>, goal: Sentence) -> Self {
        let route = |goal, subject, extra| Route {
            goal: Premise::new(goal, Vec::new()),
            subject,
            extra,
            is_closed: false,
        };
        let inductions = induction::all(theory, &goal).into_iter();
        let inductions = inductions.map(|Induction { goal, subject, staged }| {
            route(goal, Some(subject), theory.foundations(&staged))
        });
        let routes = std::iter::once(route(goal, None, Vec::new())).chain(inductions).collect();
        Self { theory, premises, routes, tried: HashSet::new() }
    }

    /// A problem for each route, with the words for its method.
    pub fn problems(&self) -> Vec<(String, Problem)> {
        let problem = |route: &Route| {
            let method = route.subject.as_ref().map(|it| format!("by induction on {it}"));
            let problem = self.problem(route, Style::default(), |_| true)?;
            Some((method.unwrap_or_else(|| "directly".into()), problem))
        };
        self.routes.iter().filter_map(problem).collect()
    }

    /// Whether the goal is one of the premises, which takes no solver to see.
    pub fn is_trivial(&self) -> bool {
        let direct = &self.routes[0];
        let is_alike = |premise: &Premise| premise.predicates == direct.goal.predicates;
        self.problem(direct, Style::default(), is_alike).is_some_and(|it| it.is_trivial())
    }

    pub fn attempt(&mut self, session: &Session, effort: Effort) -> Option<Proof> {
        let routes = if effort == Effort::Glance { 1 } else { self.routes.len() };
        let attempts = effort.attempts().into_iter().cartesian_product(0..routes);
        // Induction on an integer may also succeed where it is not needed.
        let is_last =
            |&(_, route): &(Attempt, usize)| route > 0 && self.routes[route].extra.is_empty();
        attempts
            .sorted_by_key(is_last)
            .find_map(|(attempt, route)| self.follow(session, route, attempt))
    }

    fn follow(&mut self, session: &Session, index: usize, attempt: Attempt) -> Option<Proof> {
        let Attempt { work, style, is_narrow, options } = attempt;
        let route = Some(&self.routes[index]).filter(|it| !it.is_closed && !session.is_over())?;
        let is_near = |premise: &Premise| {
            premise.predicates.is_empty()
                || premise.predicates.iter().any(|it| route.goal.predicates.contains(it))
        };
        let problem = self.problem(route, style, |premise| !is_narrow || is_near(premise))?.smt2();
        let script = format!(
            "(set-option :produce-unsat-cores true)(set-option :rlimit {work}){options}\n\
             {problem}(get-unsat-core)\n"
        );
        self.tried.insert(script.clone()).then_some(())?;
        let reply = session.z3(&script)?;
        match reply.split_once('\n').map(|(verdict, core)| (verdict.trim(), core.trim()))? {
            ("unsat", core) if core.ends_with(')') && !core.contains("error") => {
                let (numbers, needs_goal) = Problem::read_core(core);
                let premises = self.premises.iter().chain(&route.extra).enumerate();
                let used = premises.filter(|(number, _)| numbers.contains(number));
                let used = used.flat_map(|(_, it)| &it.origins).copied().sorted().dedup().collect();
                Some(Proof { used, needs_goal, induction: route.subject.clone() })
            }
            ("sat", _) => {
                // Another style has other axioms for aggregates.
                self.routes[index].is_closed = !is_narrow
                    && !problem.contains("define-fun")
                    && !route.goal.predicates.iter().any(|it| it.arity == 2);
                None
            }
            _ => None,
        }
    }

    fn problem(
        &self,
        route: &Route,
        style: Style,
        keeps: impl Fn(&Premise) -> bool,
    ) -> Option<Problem> {
        let argument = |predicate, argument| self.theory.is_integer(predicate, argument);
        let sorts = Sorts { argument: &argument, placeholders: &self.theory.parameters.integers };
        let premises = self.premises.iter().chain(&route.extra).enumerate();
        let premises = premises.filter(|(_, it)| keeps(it)).map(|(at, it)| (at, &it.sentence));
        let pairs = route.goal.predicates.iter().filter(|it| it.arity == 2 && style.keeps_counts);
        let sizes = pairs.map(|&predicate| has_a_size(predicate)).collect_vec();
        let premises = premises.chain((self.premises.len() + route.extra.len()..).zip(&sizes));
        Problem::new(premises, &route.goal.sentence, sorts, style)
    }
}

/// It says nothing new, but brings the laws of counting to bear on the predicate.
fn has_a_size(predicate: Predicate) -> Sentence {
    let mut variables = Variables::default();
    let bound = (0..predicate.arity).map(|_| variables.fresh(None)).collect_vec();
    let tuple = bound.iter().copied().map(Term::Variable).collect();
    let element = Element { condition: atom(predicate, &bound), bound, tuple };
    let size = Term::Aggregate(AggregateFunction::Count, vec![element]);
    Sentence {
        formula: Formula::Compare(size, Relation::GreaterEqual, Term::Integer(0)),
        variables,
    }
}
