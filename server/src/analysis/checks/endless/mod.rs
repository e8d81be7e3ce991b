//! `clock(T+1) :- clock(T).`: a term that grows in a recursion, with nothing to bound it.
//!
//! The search goes from the growing rule back through the rules that hand the value on, until it is
//! at that rule's head again.

mod bounds;
mod hops;
mod walks;

use std::cell::Cell;

use super::probe::Probe;
use crate::analysis::Code;
use crate::syntax::ast::Rule;
use hops::{Growth, Hop, hops, may_grow};

/// How many rules a way round may have, and how many are looked at.
const LENGTH: usize = 4;
const RULES: usize = 64;

pub fn check(probe: &Probe, rule: &Rule) {
    if !may_grow(rule) {
        return;
    }
    for hop in hops(rule).filter(|hop| hop.growth != Growth::None) {
        if !bounds::is_unbounded(probe, &hop, hop.growth) {
            continue;
        }
        let search = Search { probe, start: &hop, fuel: Cell::new(RULES) };
        let outcome = if bounds::keeps_its_footing(&hop) && search.returns(&hop, LENGTH) {
            "grounding never ends".into()
        } else if let Some(table) = walks::cyclic_table(probe, &hop) {
            format!("grounding never ends once it meets a cycle of {table}")
        } else {
            continue;
        };
        let verb = if hop.growth == Growth::Down { "falls" } else { "grows" };
        let message = format!(
            "`{}` {verb} each time this rule applies, and nothing bounds it, so {outcome}",
            hop.variable
        );
        let finding = probe.finding(Code::Endless, hop.moving, message);
        return probe.report(finding);
    }
}

struct Search<'a> {
    probe: &'a Probe<'a>,
    start: &'a Hop<'a>,
    fuel: Cell<usize>,
}

impl Search<'_> {
    /// Whether what the first rule derives comes back as the source of `hop`.
    fn returns(&self, hop: &Hop, length: usize) -> bool {
        if self.start.feeds(hop) {
            return true;
        }
        let Some((_, statements)) = self.probe.definitions(hop.source.predicate) else {
            return false;
        };
        let has_fuel = |_: &&Rule| self.fuel.replace(self.fuel.get().saturating_sub(1)) > 0;
        let rules = statements.filter(|it| it.error.is_none()).flat_map(|it| it.rules());
        let growth = self.start.growth;
        length > 1
            && rules.take_while(has_fuel).flat_map(hops).any(|earlier| {
                earlier.feeds(hop)
                    && [Growth::None, growth].contains(&earlier.growth)
                    && bounds::is_unbounded(self.probe, &earlier, growth)
                    && bounds::keeps_its_footing(&earlier)
                    && self.returns(&earlier, length - 1)
            })
    }
}
