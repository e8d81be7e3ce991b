//! Suspects that are found from the rules alone.

use std::collections::VecDeque;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::Member;
use super::clues::{Suspect, weight};
use super::mismatches::mismatches;
use crate::derive::{Subject, World};
use crate::explain::why::{Catalog, Oddity, Reasoner};
use crate::program::StatementRef;
use crate::syntax::Role;
use crate::syntax::ast::{Predicate, StatementKind};

/// How many rules are looked at for oddities.
const TESTED: usize = 100;

/// A rule that the members depend on.
struct Link {
    at: StatementRef,
    /// That by which it was reached.
    predicate: Predicate,
    /// What its clues count for, which falls with each further rule on the way.
    share: f32,
    oddity: Option<Oddity>,
}

/// The rules that the members depend on, whether or not the reasons reach them.
pub fn behind(subject: &Subject, members: &[Member], world: Option<&World>) -> Vec<Suspect> {
    let (mut links, mut catalog) = (links(subject, members), Catalog::default());
    let Some(world) = world else { return links.iter().map(|it| own(it, None)).collect() };
    for link in links.iter_mut().take(TESTED) {
        link.oddity = Reasoner::new(subject, world, &mut catalog, &|| false).oddity(link.at);
    }
    let empty = |link: &Link| {
        let mut body = occurrences(subject, link.at, &[Role::Positive]);
        body.find(|&it| world.possible.of(it).is_empty())
    };
    let mut found = links.iter().map(|it| own(it, empty(it))).collect_vec();
    // A slip in a head shows only in the rules that use its atoms.
    let (dead, live): (Vec<_>, Vec<_>) =
        links.iter().partition(|it| matches!(it.oddity, Some(Oddity::NeverApplies)));
    let starved = dead.into_iter().filter(|it| empty(it).is_none());
    let starved =
        starved.flat_map(|it| occurrences(subject, it.at, &[Role::Positive]).unique()).counts();
    let statements = links.iter().map(|it| it.at).chain(members.iter().filter_map(|it| it.at));
    let mismatches = mismatches(subject, world, statements);
    for link in live {
        for head in occurrences(subject, link.at, &[Role::Head]).unique() {
            let mut add = |weight: f32, count: usize, what: &str| {
                let weight = weight * link.share * (count.min(3) as f32).sqrt();
                found.push(Suspect {
                    at: link.at,
                    weight,
                    reason: format!("defines {head}, {what}"),
                });
            };
            if let Some(mismatch) = mismatches.get(&head) {
                add(weight::MISMATCHES, mismatch.count, &format!("which {}", mismatch.text));
            } else if let Some(&count) =
                starved.get(&head).filter(|_| subject.dependencies.varies(head))
            {
                add(weight::FEEDS, count, "and a rule that uses it never applies");
            }
        }
    }
    found
}

fn occurrences(
    subject: &Subject,
    at: StatementRef,
    roles: &[Role],
) -> impl Iterator<Item = Predicate> {
    let all = subject.program.statement(at).occurrences().into_iter();
    all.filter(|it| roles.contains(&it.role)).map(|it| it.predicate)
}

/// The nearest first.
fn links(subject: &Subject, members: &[Member]) -> Vec<Link> {
    let (program, mut links) = (subject.program, Vec::new());
    let used = |at| program.statement(at).occurrences().into_iter().map(|it| it.predicate);
    let roots = members.iter().flat_map(|it| &it.instances).flat_map(|it| &it.because);
    let first = members
        .iter()
        .filter_map(|it| it.at)
        .flat_map(used)
        .chain(roots.filter_map(|it| it.predicate));
    let mut open: VecDeque<(Predicate, f32)> = first.map(|it| (it, 1.0)).collect();
    let (mut seen, mut reached) = (FxHashSet::default(), FxHashSet::default());
    while let Some((predicate, share)) = open.pop_front() {
        let Some(entry) = program.entry(predicate).filter(|_| seen.insert(predicate)) else {
            continue;
        };
        for at in program.in_order(entry.rules.iter().copied()) {
            let is_rule = matches!(program.statement(at).kind, StatementKind::Rule(_));
            if is_rule && subject.is_grounded(at) && reached.insert(at) {
                open.extend(used(at).map(|it| (it, share * 0.9)));
                links.push(Link { at, predicate, share, oddity: None });
            }
        }
    }
    links
}

/// What there is to say of the rule itself. `empty` is a predicate that it needs, and that has no atom.
fn own(link: &Link, empty: Option<Predicate>) -> Suspect {
    let (weight, reason) = match (&link.oddity, empty) {
        (None, _) => (
            weight::IS_BEHIND,
            format!("defines {}, on which the conflict depends", link.predicate),
        ),
        (_, Some(empty)) => {
            (weight::LACKS, format!("never applies, since there is no atom of {empty}"))
        }
        (Some(Oddity::NeverApplies), _) => {
            (weight::NEVER_APPLIES, "never applies, whatever is chosen".into())
        }
        (Some(Oddity::AlwaysHolds(literal)), _) => {
            (weight::IS_ODD, format!("has {literal}, which holds whatever is chosen"))
        }
        (Some(Oddity::Misfit(own, other)), _) => {
            (weight::IS_ODD, format!("gives atoms like {own}, while others are like {other}"))
        }
    };
    Suspect { at: link.at, weight: weight * link.share, reason }
}
