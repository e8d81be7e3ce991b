//! Pairs the predicates that lack a definition or a use with those that they resemble.

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::analysis::lazy::{Edits, Revisable};
use crate::analysis::spelling;
use crate::program::{Entry, Program};
use crate::syntax::Role;
use crate::syntax::ast::Predicate;

/// After edits that mention more predicates, starting afresh is quicker than comparing each.
const FEW: usize = 24;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Pair {
    pub odd: Predicate,
    pub usual: Predicate,
}

/// Both lists are sorted.
pub struct Lookalikes {
    /// An undefined predicate and a defined one.
    pub undefined: Vec<Pair>,
    /// One that is only defined, and one that is also used.
    pub unused: Vec<Pair>,
}

impl Lookalikes {
    pub fn of(&self, undefined: Predicate) -> &[Pair] {
        let rest = &self.undefined[self.undefined.partition_point(|pair| pair.odd < undefined)..];
        &rest[..rest.iter().take_while(|pair| pair.odd == undefined).count()]
    }
}

impl Revisable for Lookalikes {
    fn compute(program: &Program) -> Self {
        let (undefined, defined): (Vec<_>, Vec<_>) =
            program.entries().partition(|it| it.is_input());
        let (unused, used): (Vec<_>, Vec<_>) = defined.iter().partition(|it| it.uses.is_empty());
        Self {
            undefined: pairs(&alike(&undefined, &defined), lacks_definition).collect(),
            unused: pairs(&alike(&unused, &used), lacks_use).collect(),
        }
    }

    fn revise(&self, program: &Program, edits: &Edits) -> Self {
        let touched = touched(program, edits);
        if touched.len() > FEW {
            return Self::compute(program);
        }
        let entries = touched.iter().filter_map(|&it| program.entry(it)).collect_vec();
        // The first byte rules out most names, and is quick to compare.
        let initial = |entry: &Entry| entry.predicate.name.bytes().next();
        let initials = entries.iter().map(|it| initial(it)).collect_vec();
        let others = program.entries().take_while(|_| !entries.is_empty());
        let others = others.filter(|other| initials.contains(&initial(other)));
        let fresh = others.flat_map(|other| entries.iter().map(move |&one| (one, other)));
        let lacks = |odd, usual| lacks_definition(odd, usual) || lacks_use(odd, usual);
        let fresh =
            fresh.filter(|&(a, b)| (lacks(a, b) || lacks(b, a)) && resembles(a, b)).collect_vec();
        let revised = |old: &[Pair], fits| {
            let is_kept = |it: &Pair| !touched.contains(&it.odd) && !touched.contains(&it.usual);
            old.iter().copied().filter(is_kept).merge(pairs(&fresh, fits)).collect()
        };
        Self {
            undefined: revised(&self.undefined, lacks_definition),
            unused: revised(&self.unused, lacks_use),
        }
    }
}

/// The predicates that may have appeared, vanished, or gained or lost their definition or use.
fn touched(program: &Program, edits: &Edits) -> FxHashSet<Predicate> {
    let mut balance: FxHashMap<_, isize> = FxHashMap::default();
    let removed = edits.removed().map(|statement| (statement, -1));
    for (statement, step) in removed.chain(edits.added().map(|statement| (statement, 1))) {
        statement.for_each_occurrence(&mut |it| {
            *balance.entry((it.predicate, it.role == Role::Head)).or_default() += step;
        });
    }
    // With more such statements than the edits can have added, there was one before, too.
    let stays = |predicate, is_head, net: isize| {
        let count = |entry: &Entry| {
            if is_head { entry.facts.len() + entry.rules.len() } else { entry.uses.len() }
        };
        net == 0 || program.entry(predicate).is_some_and(|entry| count(entry) as isize > net.max(0))
    };
    balance.retain(|&(predicate, is_head), net| !stays(predicate, is_head, *net));
    balance.into_keys().map(|(predicate, _)| predicate).collect()
}

/// Each of one list with those of the other that resemble it, in either order and maybe repeated.
fn alike<'a>(one: &[&'a Entry], other: &[&'a Entry]) -> Vec<(&'a Entry, &'a Entry)> {
    let (fewer, more) = if one.len() < other.len() { (one, other) } else { (other, one) };
    if fewer.is_empty() {
        return Vec::new();
    }
    let mut index = fewer.iter().copied().flat_map(keyed).collect_vec();
    index.sort_unstable_by_key(|&(key, _)| key);
    let known: FxHashSet<u64> = index.iter().map(|&(key, _)| key).collect();
    let shared = more.iter().copied().flat_map(keyed).filter(|(key, _)| known.contains(key));
    let pairs = shared.flat_map(|(key, entry)| {
        let from_key = &index[index.partition_point(|&(other, _)| other < key)..];
        let sharing = from_key.iter().take_while(move |&&(other, _)| other == key);
        sharing.map(move |&(_, other)| (entry, other))
    });
    pairs.filter(|&(one, other)| resembles(one, other)).collect()
}

fn keyed(entry: &Entry) -> impl Iterator<Item = (u64, &Entry)> {
    spelling::keys(entry.predicate.name.as_str()).map(move |key| (key, entry))
}

fn resembles(one: &Entry, other: &Entry) -> bool {
    let (one, other) = (one.predicate, other.predicate);
    one.negated == other.negated
        && (one.name == other.name
            || (one.arity == other.arity && spelling::is_slip(&one.name, &other.name)))
}

/// Sorted, each once.
fn pairs(
    alike: &[(&Entry, &Entry)],
    fits: fn(&Entry, &Entry) -> bool,
) -> impl Iterator<Item = Pair> {
    let ordered = alike.iter().flat_map(|&(a, b)| [(a, b), (b, a)]);
    let fitting = ordered.filter(|&(odd, usual)| fits(odd, usual));
    fitting.map(|(odd, usual)| Pair { odd: odd.predicate, usual: usual.predicate }).sorted().dedup()
}

fn lacks_definition(odd: &Entry, usual: &Entry) -> bool {
    odd.is_input() && !usual.is_input()
}

fn lacks_use(odd: &Entry, usual: &Entry) -> bool {
    let is_both = !usual.uses.is_empty() && !usual.is_input();
    odd.uses.is_empty() && is_both
}
