//! The dependency graph as a call hierarchy: a head calls what it depends on.

use std::collections::BTreeMap;

use super::Cursor;
use super::navigation::name_of;
use crate::ide::support::mentions::{Symbol, mention_at};
use crate::program::{Location, Program, StatementRef};
use crate::syntax::ast::Predicate;
use crate::syntax::{Occurrence, Span};
use crate::workspace::Snapshot;

/// A predicate at its first rule, or else at its first use.
#[derive(Clone, Copy, Debug)]
pub struct Item {
    pub predicate: Predicate,
    pub is_input: bool,
    pub name: Location,
    pub statement: Span,
}

#[derive(Debug)]
pub struct Call {
    pub item: Item,
    /// The atoms that give the edge.
    pub sites: Vec<Location>,
}

pub fn item_at(snapshot: &Snapshot, cursor: Cursor) -> Option<Item> {
    let Symbol::Predicate(predicate) = mention_at(&snapshot.program, cursor)?.symbol else {
        return None;
    };
    item(&snapshot.program, predicate)
}

pub fn item(program: &Program, predicate: Predicate) -> Option<Item> {
    let entry = program.entry(predicate)?;
    let (at, name) = name_of(program, entry)?;
    Some(Item { predicate, is_input: entry.is_input(), name, statement: program.location(at).span })
}

/// The predicates that depend on the given one.
pub fn incoming(snapshot: &Snapshot, predicate: Predicate) -> Vec<Call> {
    let uses = snapshot.program.entry(predicate).map_or(&[][..], |entry| &entry.uses);
    calls(&snapshot.program, uses, |head, target| (target.predicate == predicate).then_some(head))
}

/// The predicates that the given one depends on.
pub fn outgoing(snapshot: &Snapshot, predicate: Predicate) -> Vec<Call> {
    let rules = snapshot.program.entry(predicate).map_or(&[][..], |entry| &entry.rules);
    calls(&snapshot.program, rules, |head, target| (head == predicate).then_some(target.predicate))
}

fn calls(
    program: &Program,
    statements: &[StatementRef],
    other_end: impl Fn(Predicate, Occurrence) -> Option<Predicate>,
) -> Vec<Call> {
    let mut sites: BTreeMap<Predicate, Vec<Location>> = BTreeMap::new();
    for &at in statements {
        for rule in program.statement(at).rules() {
            rule.for_each_edge(&mut |head, target| {
                if let Some(other) = other_end(head, target) {
                    sites.entry(other).or_default().push(program.locate(at, target.span));
                }
            });
        }
    }
    let call = |(other, mut sites): (Predicate, Vec<Location>)| {
        sites.sort_unstable();
        sites.dedup();
        Some(Call { item: item(program, other)?, sites })
    };
    sites.into_iter().filter_map(call).collect()
}
