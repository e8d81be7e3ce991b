//! What is strange about a rule whatever is chosen, as swapped or mistaken variables make it.

use itertools::Itertools;

use super::probe::Probe;
use super::{Reasoner, pattern};
use crate::explain::rules::{Clause, Force, Kind};
use crate::logic::evaluate::{Binding, Value};
use crate::program::StatementRef;
use crate::syntax::ast::Sign;

/// Of a rule with more instances, it is only known that it has some.
const EFFORT: usize = 1_500;

pub enum Oddity {
    NeverApplies,
    /// A literal with `not`, whose atom is not possible in any instance although its predicate has some.
    AlwaysHolds(String),
    /// An atom of the rule, and one of the same predicate that has its numbers in other arguments.
    Misfit(Value, Value),
}

impl Reasoner<'_> {
    pub fn oddity(&mut self, at: StatementRef) -> Option<Oddity> {
        let clauses = self.catalog.clauses_of(self.subject, at);
        let clauses = clauses.iter().map(|it| &*it.1).collect_vec();
        if self.never_applies(&clauses) {
            return Some(Oddity::NeverApplies);
        }
        let clause = clauses.into_iter().exactly_one().ok()?;
        let mut probe = Probe::new(self.subject, self.world, clause);
        let is_known = !matches!(clause.force, Force::Opaque);
        let instances = probe.conceivable(&clause.body, EFFORT).filter(|_| is_known)?;
        probe.misfit(&instances).or_else(|| probe.idle_literal(&instances))
    }

    pub(super) fn never_applies(&self, clauses: &[&Clause]) -> bool {
        let is_dead = |clause: &&Clause| {
            let mut probe = Probe::new(self.subject, self.world, clause);
            !matches!(clause.force, Force::Opaque)
                && probe.conceivable(&clause.body, 1).is_some_and(|it| it.is_empty())
        };
        !clauses.is_empty() && clauses.iter().all(is_dead)
    }
}

impl Probe<'_> {
    fn misfit(&mut self, instances: &[Binding]) -> Option<Oddity> {
        let numbers =
            |atom: &Value| atom.arguments().iter().map(|it| it.integer().is_some()).collect_vec();
        let heads = instances.iter().filter_map(|it| self.with(it, Probe::head)).collect_vec();
        let own = heads.iter().map(numbers).dedup().exactly_one().ok()?;
        let is_rearranged = |atom: &&Value| {
            let other = numbers(atom);
            other != own && other.iter().sorted().eq(own.iter().sorted())
        };
        let other = self.world.possible.of(self.clause.predicate?).iter().find(is_rearranged)?;
        Some(Oddity::Misfit(heads.into_iter().next()?, other.clone()))
    }

    fn idle_literal(&mut self, instances: &[Binding]) -> Option<Oddity> {
        let possible = &self.world.possible;
        let idle = self.clause.body.items.iter().find(|item| {
            let is_idle = |this: &mut Self| {
                this.pattern(item).is_some_and(|it| pattern::find(&it, possible).is_none())
            };
            matches!(item.kind, Kind::Atom(Sign::Not, it, _) if !possible.of(it).is_empty())
                && instances.iter().all(|it| self.with(it, is_idle))
        })?;
        Some(Oddity::AlwaysHolds(self.text(idle.span, &[])))
    }
}
