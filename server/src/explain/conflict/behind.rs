//! Suspects that are found from the rules alone.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::Member;
use super::clues::{Suspect, weight};
use crate::derive::{Subject, World};
use crate::explain::why::{Catalog, Oddity, Reasoner};
use crate::syntax::Role;
use crate::syntax::ast::{Predicate, StatementKind};

/// How many rules are looked at for oddities.
const TESTED: usize = 100;

/// The rules that the members depend on, whether or not the reasons reach them.
pub fn behind(subject: &Subject, members: &[Member], world: Option<&World>) -> Vec<Suspect> {
    let (program, mut catalog, mut found) = (subject.program, Catalog::default(), Vec::new());
    let used = |at| program.statement(at).occurrences().into_iter().map(|it| it.predicate);
    let roots = members.iter().flat_map(|it| &it.instances).flat_map(|it| &it.because);
    let first = members
        .iter()
        .filter_map(|it| it.at)
        .flat_map(used)
        .chain(roots.filter_map(|it| it.predicate));
    let mut open: VecDeque<(Predicate, f32)> = first.map(|it| (it, 1.0)).collect();
    let (mut seen, mut tested) = (FxHashSet::default(), FxHashSet::default());
    while let Some((predicate, share)) = open.pop_front() {
        let Some(entry) = program.entry(predicate).filter(|_| seen.insert(predicate)) else {
            continue;
        };
        let rules = program.in_order(entry.rules.iter().copied());
        for at in rules.into_iter().filter(|&at| subject.is_grounded(at)) {
            let StatementKind::Rule(rule) = &program.statement(at).kind else { continue };
            open.extend(used(at).map(|it| (it, share * 0.9)));
            if !tested.insert(at) {
                continue;
            }
            let world = world.filter(|_| tested.len() <= TESTED);
            let oddity =
                world.and_then(|it| Reasoner::new(subject, it, &mut catalog, &|| false).oddity(at));
            let mut empty = None;
            rule.body_occurrences(&mut |it| {
                let is_empty =
                    world.is_some_and(|world| world.possible.of(it.predicate).is_empty());
                empty = empty.or((it.role == Role::Positive && is_empty).then_some(it.predicate));
            });
            let (weight, reason) = match (oddity, empty) {
                (None, _) => (
                    weight::IS_BEHIND,
                    format!("defines {predicate}, on which the conflict depends"),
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
                (Some(Oddity::Misfit(own, other)), _) => (
                    weight::IS_ODD,
                    format!("gives atoms like {own}, while others are like {other}"),
                ),
            };
            found.push(Suspect { at, weight: weight * share, reason });
        }
    }
    found
}
