//! Finds the predicates of a loop that no rule can start.

use itertools::Itertools;

use super::graph::Buckets;
use super::rules::Rules;
use crate::program::{Entry, Program};
use crate::syntax::ast::Predicate;

/// Whether nothing suggests that another file, or an edit under way, has more to add.
pub fn is_self_contained(program: &Program) -> bool {
    let is_awaited = |it: &Entry| it.is_input() && !program.is_incremental_query(it.predicate);
    program.faulty().next().is_none() && !program.entries().any(is_awaited)
}

/// The members that are false in every stable model, unless they look like data of another file.
pub fn never_true(program: &Program, rules: &Rules) -> Vec<Predicate> {
    let unstarted =
        rules.members.iter().zip(derivable(rules)).filter(|(_, is_derivable)| !is_derivable);
    let unstarted: Vec<&Entry> = unstarted.map(|(&entry, _)| entry).collect();
    if unstarted.is_empty()
        || closes_given_relation(rules)
        || unstarted.iter().any(|entry| program.defined_directive(entry).is_some())
    {
        return Vec::new();
    }
    unstarted.iter().map(|entry| entry.predicate).collect()
}

/// Rules such as `edge(X,Y) :- edge(Y,X).` need no data but that of their own predicates, so that
/// is what an instance brings.
fn closes_given_relation(rules: &Rules) -> bool {
    let mut links = rules.text.statements.iter().flat_map(|(_, summary)| &summary.links);
    rules.members.iter().any(|entry| entry.predicate.arity > 0)
        && links.all(|link| rules.is_member(link.to))
}

/// For each member, whether it could be derived if all other predicates allowed it.
fn derivable(rules: &Rules) -> Vec<bool> {
    // For each head atom, its node and how many of the members that it needs are still missing.
    let mut heads =
        rules.text.heads.iter().map(|node| (node.map(|it| it as usize), 0)).collect_vec();
    let necessary = rules.text.inner.iter().filter(|link| link.is_necessary);
    let needs = necessary.map(|link| (link.to as usize, link.head as usize)).collect_vec();
    needs.iter().for_each(|&(_, head)| heads[head].1 += 1);
    let waiting = Buckets::new(rules.members.len(), needs.iter().map(|&(needed, _)| needed));

    let with_facts = (0..rules.members.len()).filter(|&it| !rules.members[it].facts.is_empty());
    let ready = |&(node, missing): &(Option<usize>, usize)| node.filter(|_| missing == 0);
    let mut pending: Vec<_> = with_facts.chain(heads.iter().filter_map(ready)).collect();
    let mut derivable = vec![false; rules.members.len()];
    while let Some(node) = pending.pop() {
        if !std::mem::replace(&mut derivable[node], true) {
            for (_, head) in waiting.of(node).map(|need| needs[need]) {
                heads[head].1 -= 1;
                pending.extend(ready(&heads[head]));
            }
        }
    }
    derivable
}
