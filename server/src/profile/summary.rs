//! Adds the tallies of clauses up to the costs of statements.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::cost::{Cause, Cost, Extent, Omission, Profile, Reason};
use super::labour::{Labour, Task};
use super::sizes;
use super::survey::{Growing, Survey};
use crate::analysis::{Code, Premise};
use crate::derive::Subject;
use crate::program::StatementRef;
use crate::syntax::ast::{BodyItem, Head, Rule};

pub fn profile(subject: &Subject, survey: &Survey) -> Profile {
    let (model, program) = (survey.model, subject.program);
    let mut costs = costs(survey);
    // Between two steps, clingo drops the atoms that its solver has found false.
    let has_steps = subject.horizon.is_some();
    costs.values_mut().for_each(|cost| cost.estimated |= has_steps);
    let uncounted = model.clauses.iter().zip(&survey.tallies).filter(|it| it.1.is_none());
    let uncounted = uncounted.map(|it| it.0.at).unique();
    let mut omissions = model.omissions.clone();
    omissions.extend(uncounted.map(|at| Omission { at, reason: Reason::Intricate }));
    omissions.iter().for_each(|it| _ = costs.remove(&it.at));
    let theories = costs.keys().filter(|&&at| program.statement(at).rules().iter().any(has_theory));
    omissions.extend(theories.map(|&at| Omission { at, reason: Reason::Theory }));
    omissions.sort_by_key(|it| program.order(it.at));
    for growing in &survey.growing {
        let is_endless = is_endless(subject, growing);
        let cost = costs.entry(growing.at).or_insert_with(|| Cost::nothing(growing.at));
        cost.causes = vec![Cause::Growing { atoms: growing.atoms.clone(), is_endless }];
    }
    let mut statements = costs.into_values().chain(facts(survey)).collect_vec();
    statements.sort_by(|one, other| {
        let by_cost =
            other.is_endless().cmp(&one.is_endless()).then(other.effort.total_cmp(&one.effort));
        by_cost.then_with(|| program.order(one.at).cmp(&program.order(other.at)))
    });
    Profile {
        statements,
        predicates: extents(survey, has_steps),
        omissions,
        finished: survey.standing.iter().all(|it| !it.is_partial),
        horizon: subject.horizon,
        failure: None,
    }
}

/// A statement has the causes of its costliest clause.
pub fn costs(survey: &Survey) -> FxHashMap<StatementRef, Cost> {
    let tallied = survey.model.clauses.iter().zip(&survey.tallies);
    let tallied = tallied.filter_map(|(clause, tally)| Some((clause, tally.as_ref()?)));
    let mut costs = FxHashMap::default();
    for (clause, tally) in
        tallied.sorted_by(|one, other| one.1.labour.effort().total_cmp(&other.1.labour.effort()))
    {
        let cost = costs.entry(clause.at).or_insert_with(|| Cost::nothing(clause.at));
        cost.charge(tally.labour);
        cost.causes.clone_from(&tally.causes);
        if !clause.is_projection {
            let standing = survey.standing_of(clause);
            cost.instances += tally.instances;
            cost.estimated |= tally.is_estimated || !standing.is_certain;
            cost.at_least |= standing.is_partial;
        }
    }
    costs
}

fn facts<'a>(survey: &'a Survey) -> impl Iterator<Item = Cost> + 'a {
    let model = survey.model;
    model.facts.firsts.iter().map(|(table, &at)| {
        let instances = model.facts.tables[table].facts();
        let facts_of = model.catalog.predicates[*table];
        let mut cost = Cost { facts_of, instances, ..Cost::nothing(at) };
        cost.charge(
            (Labour::of(Task::Atom, 1.0) + Labour::of(Task::Size, sizes::RULE)) * instances,
        );
        cost
    })
}

fn extents(survey: &Survey, has_steps: bool) -> Vec<Extent> {
    let order = &survey.model.order;
    let extents =
        survey.model.catalog.predicates.iter().enumerate().filter_map(|(id, predicate)| {
            let (table, standing) = (survey.table(id), survey.standing[id]);
            let (atoms, facts) = (table.atoms(), table.facts());
            let is_derived = !order.component(id).statements.is_empty();
            let estimated = !standing.is_certain || has_steps && is_derived;
            let at_least = standing.is_partial;
            Some(Extent { predicate: (*predicate)?, atoms, facts, estimated, at_least })
        });
    extents
        .sorted_by(|one, other| {
            other.atoms.total_cmp(&one.atoms).then(one.predicate.cmp(&other.predicate))
        })
        .collect()
}

pub fn has_theory(rule: &Rule) -> bool {
    matches!(rule.head, Head::Theory(_))
        || rule.body.iter().any(|it| matches!(it, BodyItem::Theory(..)))
}

/// The warning about a rule also sees through tests that never stop it, such as `T > 0`. But it does
/// not know whether a walk reaches a cycle.
pub fn is_endless(subject: &Subject, growing: &Growing) -> bool {
    let is_warned_of = || {
        let findings = subject.snapshot.analysis.findings(subject.program, Premise::Whole);
        findings.iter().any(|finding| finding.code == Code::Endless && finding.at == growing.at)
    };
    growing.is_unbounded || !growing.may_run_out && is_warned_of()
}
