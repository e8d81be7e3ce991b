//! Has z3 derive one goal from premises.

use std::collections::HashSet;

use itertools::Itertools;

use super::attempts::{Attempt, Effort, Selection};
use super::definition::atom;
use super::encode::{Problem, Sorts, Style};
use super::induction::{self, Kind};
use super::session::Session;
use super::shapes;
use super::theory::{Premise, Theory};
use crate::logic::{Element, Formula, Sentence, Term, Variables};
use crate::program::Location;
use crate::syntax::ast::{AggregateFunction, Predicate};

pub struct Prover<'a> {
    theory: &'a Theory<'a>,
    premises: Vec<Premise>,
    /// The goal itself comes first.
    routes: Vec<Route>,
    /// The scripts that z3 has had.
    tried: HashSet<String>,
    /// The problems that it has found a model of.
    hopeless: HashSet<String>,
}

/// A goal that implies the one in question.
struct Route {
    goal: Premise,
    /// What it is an induction on.
    subject: Option<String>,
    /// The premises that only it needs.
    extra: Vec<Premise>,
    /// The styles in which it does not follow even from all premises.
    closed: Vec<Style>,
    /// Whether it so seldom leads anywhere that it gets only the plainest attempt.
    is_rare: bool,
}

pub struct Proof {
    /// Sorted.
    pub used: Vec<Location>,
    /// If not, the premises contradict each other.
    pub needs_goal: bool,
    pub induction: Option<String>,
    /// The guessed ones among the premises that it used.
    pub lemmas: Vec<String>,
    /// The positions of all those premises.
    pub core: Vec<usize>,
}

impl Route {
    fn to(goal: Sentence) -> Self {
        let goal = Premise::new(goal, Vec::new());
        Self { goal, subject: None, extra: Vec::new(), closed: Vec::new(), is_rare: false }
    }
}

impl<'a> Prover<'a> {
    pub fn new(theory: &'a Theory<'a>, premises: Vec<Premise>, goal: Sentence) -> Self {
        let below = theory.below(&shapes::predicates(&goal.formula));
        let is_stepwise = below.into_iter().any(|predicate| theory.is_recursive(predicate));
        let inductions = induction::all(theory, &goal).into_iter().map(|it| Route {
            extra: theory.foundations(it.staged()),
            is_rare: !is_stepwise || matches!(it.kind, Kind::Downwards),
            subject: Some(it.subject),
            ..Route::to(it.goal)
        });
        let mut prover = Self::direct(theory, premises, goal);
        prover.routes.extend(inductions);
        prover
    }

    /// It tries no induction.
    pub fn direct(theory: &'a Theory<'a>, premises: Vec<Premise>, goal: Sentence) -> Self {
        let routes = vec![Route::to(goal)];
        Self { theory, premises, routes, tried: HashSet::new(), hopeless: HashSet::new() }
    }

    /// A problem for each route, with the words for its method.
    pub fn problems(&self) -> Vec<(String, Problem)> {
        let problem = |route: &Route| {
            let method = route.subject.as_ref().map(|it| format!("by induction on {it}"));
            let problem = self.problem(route, Style::Plain, |_| true)?;
            Some((method.unwrap_or_else(|| "directly".into()), problem))
        };
        self.routes.iter().filter_map(problem).collect()
    }

    /// Whether the goal is one of the premises, which takes no solver to see.
    pub fn is_trivial(&self) -> bool {
        let direct = &self.routes[0];
        let is_alike = |premise: &Premise| premise.predicates == direct.goal.predicates;
        self.problem(direct, Style::Plain, is_alike).is_some_and(|it| it.is_trivial())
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

    /// One very short attempt on each route.
    pub fn probe(&mut self, session: &Session) -> Option<Proof> {
        (0..self.routes.len()).find_map(|route| self.follow(session, route, Attempt::PROBE))
    }

    /// The same, but only by induction on integers.
    pub fn climb(&mut self, session: &Session) -> Option<Proof> {
        self.routes.retain(|it| it.subject.is_some() && it.extra.is_empty() && !it.is_rare);
        self.routes.truncate(1);
        self.probe(session)
    }

    fn follow(&mut self, session: &Session, index: usize, attempt: Attempt) -> Option<Proof> {
        let Attempt { work, style, selection, options } = attempt;
        let route = Some(&self.routes[index]).filter(|it| {
            !it.closed.contains(&style) && !session.is_over() && !session.is_paused()
        })?;
        (!route.is_rare || (style, selection, options) == (Style::Plain, Selection::All, ""))
            .then_some(())?;
        let is_selected = |Premise { predicates, is_data, .. }: &Premise| match selection {
            Selection::All => true,
            Selection::Near => {
                predicates.is_empty()
                    || predicates.iter().any(|it| route.goal.predicates.contains(it))
            }
            Selection::Rules => !is_data,
        };
        let problem = self.problem(route, style, is_selected)?.smt2();
        (!self.hopeless.contains(&problem)).then_some(())?;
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
                let (core, used): (_, Vec<&Premise>) = used.unzip();
                let lemmas = used.iter().filter_map(|it| it.lemma.clone()).collect();
                let used =
                    used.iter().flat_map(|it| &it.origins).copied().sorted().dedup().collect();
                Some(Proof { used, needs_goal, induction: route.subject.clone(), lemmas, core })
            }
            ("sat", _) => {
                self.routes[index].closed.extend((selection == Selection::All).then_some(style));
                self.hopeless.insert(problem);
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
        let pairs =
            route.goal.predicates.iter().filter(|it| it.arity == 2 && style == Style::Columns);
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
    Sentence { formula: Formula::IsInteger(size), variables }
}
