//! From the units of a conflict to what is shown of it.

use std::time::{Duration, Instant};

use itertools::Itertools;

use super::attempts::{Attempt, Attempts};
use super::search::Search;
use super::statements::Statements;
use super::switches::{self, Switch};
use super::units::{Unit, Units};
use super::{Member, Violation};
use crate::derive::{Runner, Subject, World};
use crate::explain::rules::violations;
use crate::explain::why::{self, Catalog, Reasoner};
use crate::logic::evaluate::Value;
use crate::program::StatementRef;
use crate::solvers::Failure;
use crate::syntax::ast::Predicate;

/// How many members are explained.
const EXPLAINED: usize = 8;

/// How many of the instances that an attempt violates are given.
const LISTED: usize = 12;

/// How many atoms have their reasons, below the first of them and below each other.
const BUDGETS: [usize; 2] = [150, 10];

/// How long the reasons may take although the search has used up the time.
const GRACE: Duration = Duration::from_secs(1);

pub struct Described {
    pub members: Vec<Member>,
    /// That of any attempt, for the atoms that are possible.
    pub world: Option<World>,
}

/// The statements that some attempt is alone in violating.
pub fn ways_out(switches: &[Switch], attempts: &Attempts) -> Vec<Member> {
    let member = |(number, switch): (usize, &Switch)| {
        let (kind, at) = (switch.kind(), Some(switch.statement()?));
        let is_only_obstacle = attempts.breaking(number, &|_| true).is_some();
        is_only_obstacle.then_some(Member { kind, at, is_only_obstacle, instances: Vec::new() })
    };
    switches.iter().enumerate().filter_map(member).collect()
}

pub fn members(
    subject: &Subject,
    runner: Runner,
    switches: &[Switch],
    named: &[usize],
    statements: &Statements,
    instances: Option<&(Search, Units)>,
) -> Result<Described, Failure> {
    let alone =
        |number| statements.attempts().filter(move |it| it.breaking(number, &|_| true).is_some());
    let attempt = |number| -> Option<(&Attempts, &Attempt)> {
        let is_named = |unit: &Unit| named.contains(&unit.0);
        let found =
            statements.attempts().find_map(|it| Some((it, it.breaking(number, &is_named)?)));
        found.or_else(|| {
            let (Search { attempts, .. }, units) = instances?;
            Some((attempts, attempts.breaking(number, &|unit| units.contains(unit))?))
        })
    };
    let started = Instant::now();
    let is_over = || runner.is_cancelled() || runner.is_over() && started.elapsed() > GRACE;
    let (mut catalog, mut members, mut any_world) = (Catalog::default(), Vec::new(), None);
    for (rank, &number) in named.iter().sorted_by_key(|&&it| alone(it).next().is_none()).enumerate()
    {
        let (switch, attempt) = (&switches[number], attempt(number));
        let explained = attempt.filter(|_| rank < EXPLAINED);
        let world = explained.map(|it| it.0.world(Some(it.1))).transpose()?.flatten();
        let broken = attempt.iter().flat_map(|it| &it.1.broken).filter(|it| it.0 == number);
        let needed = instances.iter().flat_map(|it| &it.1).filter(|it| it.0 == number);
        let (broken, needed) = (broken.collect_vec(), needed.collect_vec());
        let is_broken =
            |unit: &&Unit| broken.iter().any(|it| unit.1.arguments().starts_with(it.1.arguments()));
        let units = match needed.is_empty() {
            true => broken.iter().copied().take(LISTED).collect_vec(),
            false => needed.into_iter().sorted_by_key(|it| !is_broken(it)).collect(),
        };
        let reasoner = world.as_ref().map(|it| Reasoner::new(subject, it, &mut catalog, &is_over));
        let instances = explain(subject, switch, &units, reasoner);
        let is_only_obstacle = alone(number).any(|it| !it.are_partial);
        let at = match switch {
            Switch::Consistent(predicate) => clash_site(subject, *predicate, &instances),
            _ => switch.statement(),
        };
        members.push((number, Member { kind: switch.kind(), at, is_only_obstacle, instances }));
        any_world = any_world.or(world);
    }
    for attempts in statements.attempts() {
        any_world = any_world.map_or_else(|| attempts.world(None), |it| Ok(Some(it)))?;
    }
    members.sort_by_key(|(number, it)| (it.at.map(|at| subject.program.order(at)), *number));
    Ok(Described { members: members.into_iter().map(|it| it.1).collect(), world: any_world })
}

/// The instances that the reasoner's attempt violates come first, with their reasons.
fn explain(
    subject: &Subject,
    switch: &Switch,
    units: &[&Unit],
    mut reasoner: Option<Reasoner>,
) -> Vec<Violation> {
    if let Switch::Expects(literal) = switch {
        let because =
            reasoner.map(|mut it| it.atoms(std::slice::from_ref(&literal.atom), BUDGETS[0]));
        return vec![Violation { text: literal.to_string(), because: because.unwrap_or_default() }];
    }
    let statement =
        switch.statement().map(|at| (violations(subject, at), switches::key(subject, at)));
    let mut found = Vec::new();
    let mut budgets = [BUDGETS[0]].into_iter().chain([BUDGETS[1]; LISTED - 1]).peekable();
    for (_, key) in units {
        let means = reasoner.as_mut().zip(budgets.peek().copied());
        let violation = match (switch, &statement) {
            (_, Some((clauses, names))) => {
                let values =
                    names.iter().copied().zip(key.arguments().iter().cloned()).collect_vec();
                let violated =
                    means.and_then(|(it, budget)| it.violation(clauses, &values, budget));
                let (mut values, because) =
                    violated.map_or((values, Vec::new()), |it| (it.values, it.because));
                values.retain(|it| names.contains(&it.0));
                Violation { text: why::instance_text(subject, clauses, &values), because }
            }
            (Switch::Consistent(it), _) => {
                let atoms = [*it, it.complement()].map(|it| Value::atom(it, key.arguments()));
                let because = means.map(|(it, budget)| it.atoms(&atoms, budget));
                let because = because.filter(|nodes| nodes.iter().all(|it| it.holds));
                Violation { text: atoms.iter().join(", "), because: because.unwrap_or_default() }
            }
            _ => continue,
        };
        budgets.next_if(|_| !violation.because.is_empty());
        found.push(violation);
    }
    found.sort_by_key(|it| it.because.is_empty());
    found
}

/// A clash has no statement of its own, so it is put where the negated atom comes from.
fn clash_site(
    subject: &Subject,
    predicate: Predicate,
    instances: &[Violation],
) -> Option<StatementRef> {
    let negated = predicate.complement();
    let mut nodes = instances.iter().flat_map(|instance| &instance.because);
    let node = nodes.find(|node| node.atom.as_ref().and_then(Value::predicate) == Some(negated));
    let derived = node.and_then(|node| node.rules.first()).map(|rule| rule.at);
    derived.or_else(|| subject.program.first_definition(subject.program.entry(negated)?))
}
