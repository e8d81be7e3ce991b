//! From the units of a conflict to what is shown of it.

use std::time::{Duration, Instant};

use itertools::Itertools;

use super::attempts::{Attempt, Attempts};
use super::search::Search;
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

/// For the first few instances of each, how many atoms have their reasons.
const BUDGETS: [usize; 3] = [150, 20, 20];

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
    statements: &Search,
    instances: Option<&(Search, Units)>,
) -> Result<Described, Failure> {
    let is_alone = |number| statements.attempts.breaking(number, &|_| true).is_some();
    let attempt = |number| -> Option<(&Attempts, &Attempt)> {
        let found = statements.attempts.breaking(number, &|unit| named.contains(&unit.0));
        found.map(|it| (&statements.attempts, it)).or_else(|| {
            let (Search { attempts, .. }, units) = instances?;
            Some((attempts, attempts.breaking(number, &|unit| units.contains(unit))?))
        })
    };
    let started = Instant::now();
    let is_over = || runner.is_cancelled() || runner.is_over() && started.elapsed() > GRACE;
    let (mut catalog, mut members, mut any_world) = (Catalog::default(), Vec::new(), None);
    for (rank, &number) in named.iter().sorted_by_key(|&&it| !is_alone(it)).enumerate() {
        let (switch, attempt) = (&switches[number], attempt(number));
        let explained = attempt.filter(|_| rank < EXPLAINED);
        let world = explained.map(|it| it.0.world(it.1)).transpose()?.flatten();
        let broken = attempt.iter().flat_map(|it| &it.1.broken).filter(|it| it.0 == number);
        let needed = instances.iter().flat_map(|it| &it.1).filter(|it| it.0 == number);
        let (mut broken, needed) = (broken.collect_vec(), needed.collect_vec());
        broken.retain(|it| needed.is_empty() || needed.contains(it));
        let mut reasoner =
            world.as_ref().map(|it| Reasoner::new(subject, it, &mut catalog, &is_over));
        let budgets = BUDGETS.into_iter().take(broken.len());
        let units = broken.into_iter().chain(needed).unique().collect_vec();
        let instances = explain(subject, switch, &units, reasoner.as_mut().map(|it| (it, budgets)));
        let at = match switch {
            Switch::Consistent(predicate) => clash_site(subject, *predicate, &instances),
            _ => switch.statement(),
        };
        members.push((
            number,
            Member { kind: switch.kind(), at, is_only_obstacle: is_alone(number), instances },
        ));
        any_world = any_world.or(world);
    }
    members.sort_by_key(|(number, it)| (it.at.map(|at| subject.program.order(at)), *number));
    Ok(Described { members: members.into_iter().map(|it| it.1).collect(), world: any_world })
}

/// As many of the units get their reasons as there are budgets.
fn explain(
    subject: &Subject,
    switch: &Switch,
    units: &[&Unit],
    mut means: Option<(&mut Reasoner, impl Iterator<Item = usize>)>,
) -> Vec<Violation> {
    let statement =
        switch.statement().map(|at| (violations(subject, at), switches::key(subject, at)));
    let violation = |&(_, key): &&Unit| {
        let means =
            means.as_mut().and_then(|(reasoner, budgets)| Some((reasoner, budgets.next()?)));
        let (text, atoms) = match (switch, &statement) {
            (_, Some((clauses, names))) => {
                let values =
                    names.iter().copied().zip(key.arguments().iter().cloned()).collect_vec();
                let because = means.map(|(it, budget)| it.violation(clauses, &values, budget));
                let text = why::instance_text(subject, clauses, &values);
                return Violation { text, because: because.unwrap_or_default() };
            }
            (Switch::Expects(literal), _) => (literal.to_string(), vec![literal.atom.clone()]),
            (Switch::Consistent(it), _) => {
                let atoms = [*it, it.complement()].map(|it| Value::atom(it, key.arguments()));
                (atoms.iter().join(", "), atoms.into())
            }
            _ => Default::default(),
        };
        let because = means.map(|(it, budget)| it.atoms(&atoms, budget));
        Violation { text, because: because.unwrap_or_default() }
    };
    units.iter().map(violation).collect()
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
