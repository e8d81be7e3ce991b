//! Pairs each undefined predicate with the defined ones that it resembles.

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::spelling;
use crate::analysis::lazy::{Edits, Revisable};
use crate::program::{Entry, Program};
use crate::syntax::Role;
use crate::syntax::ast::Predicate;

/// After edits that mention more predicates, starting afresh is quicker than comparing each.
const FEW: usize = 24;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Pair {
    pub undefined: Predicate,
    pub defined: Predicate,
}

/// Sorted.
pub struct Lookalikes(pub Vec<Pair>);

impl Lookalikes {
    pub fn of(&self, undefined: Predicate) -> &[Pair] {
        let rest = &self.0[self.0.partition_point(|pair| pair.undefined < undefined)..];
        &rest[..rest.iter().take_while(|pair| pair.undefined == undefined).count()]
    }
}

impl Revisable for Lookalikes {
    fn compute(program: &Program) -> Self {
        let (undefined, defined): (Vec<_>, Vec<_>) =
            program.entries().partition(|it| it.is_input());
        let (fewer, more) = if undefined.len() < defined.len() {
            (undefined, defined)
        } else {
            (defined, undefined)
        };
        if fewer.is_empty() {
            return Self(Vec::new());
        }
        let mut index = fewer.into_iter().flat_map(keyed).collect_vec();
        index.sort_unstable_by_key(|&(key, _)| key);
        let known: FxHashSet<u64> = index.iter().map(|&(key, _)| key).collect();
        let shared = more.into_iter().flat_map(keyed).filter(|(key, _)| known.contains(key));
        let pairs = shared.flat_map(|(key, entry)| {
            let from_key = &index[index.partition_point(|&(other, _)| other < key)..];
            let sharing = from_key.iter().take_while(move |&&(other, _)| other == key);
            sharing.filter_map(|(_, other)| pair(entry, other))
        });
        Self(pairs.sorted().dedup().collect())
    }

    fn revise(&self, program: &Program, edits: &Edits) -> Self {
        let touched = touched(edits);
        if touched.len() > FEW {
            return Self::compute(program);
        }
        let is_kept =
            |it: &Pair| !touched.contains(&it.undefined) && !touched.contains(&it.defined);
        let kept = self.0.iter().copied().filter(is_kept);
        let touched = touched.iter().filter_map(|&it| program.entry(it)).collect_vec();
        // The first byte rules out most names, and is quick to compare.
        let initial = |entry: &Entry| entry.predicate.name.bytes().next();
        let initials = touched.iter().map(|it| initial(it)).collect_vec();
        let others = program.entries().take_while(|_| !touched.is_empty());
        let others = others.filter(|other| initials.contains(&initial(other)));
        let fresh = others.flat_map(|other| touched.iter().filter_map(|one| pair(one, other)));
        Self(kept.merge(fresh.sorted().dedup()).collect())
    }
}

/// The predicates that may have appeared, vanished, or gained or lost their definition.
fn touched(edits: &Edits) -> FxHashSet<Predicate> {
    let mut balance: FxHashMap<_, isize> = FxHashMap::default();
    let removed = edits.removed().map(|statement| (statement, -1));
    for (statement, step) in removed.chain(edits.added().map(|statement| (statement, 1))) {
        statement.for_each_occurrence(&mut |it| {
            *balance.entry((it.predicate, it.role == Role::Head)).or_default() += step;
        });
    }
    balance.into_iter().filter(|&(_, net)| net != 0).map(|((predicate, _), _)| predicate).collect()
}

fn keyed(entry: &Entry) -> impl Iterator<Item = (u64, &Entry)> {
    spelling::keys(entry.predicate.name.as_str()).map(move |key| (key, entry))
}

fn pair(one: &Entry, other: &Entry) -> Option<Pair> {
    let (undefined, defined) = match (one.is_input(), other.is_input()) {
        (true, false) => (one.predicate, other.predicate),
        (false, true) => (other.predicate, one.predicate),
        _ => return None,
    };
    let resembles = undefined.name == defined.name
        || (undefined.arity == defined.arity && spelling::is_slip(&undefined.name, &defined.name));
    (resembles && undefined.negated == defined.negated).then_some(Pair { undefined, defined })
}
