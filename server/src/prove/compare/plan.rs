//! Where the atoms of each predicate of the other program are to come from.
//!
//! A plan is only a guess, which the obligations check. A predicate either takes the atoms of one in
//! the given answer set, or is private and gets those that its definition says.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::pair::Direction;
use super::{recursion, shared};
use crate::prove::definition::Definition;
use crate::prove::ghosts::Ghost;
use crate::syntax::ast::Predicate;

/// The predicates that take their atoms from another, each with that one.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Plan(BTreeMap<Predicate, Predicate>);

impl Plan {
    /// The likeliest first.
    pub fn candidates(direction: Direction) -> Vec<Self> {
        let Direction { from, to, .. } = direction;
        let [_, shown] = direction.shown();
        let is_unchanged = |predicate| shared::is_alike(from, to, predicate);
        let is_plain = |predicate| {
            let mut definitions = [from, to].into_iter().filter_map(|it| it.definition(predicate));
            is_unchanged(predicate) || definitions.all(|it| it.cycle.is_empty())
        };
        let sharing: [&dyn Fn(Predicate) -> bool; 4] = [
            &|_| true,
            &|it| shown.contains(&it) || is_unchanged(it),
            &|it| shown.contains(&it),
            &|it| shown.contains(&it) && is_plain(it),
        ];
        let plans =
            sharing.into_iter().map(|shares| Self::new(direction, shares).emptied(direction));
        plans.unique().collect()
    }

    /// Each predicate keeps its atoms.
    pub fn same(direction: Direction) -> Self {
        Self(direction.to.definitions.iter().map(|it| (it.predicate, it.predicate)).collect())
    }

    /// It shares those that both take facts for alike, those of shared statements, those that no
    /// definition settles, and those asked for.
    pub fn new(direction: Direction, shares: &dyn Fn(Predicate) -> bool) -> Self {
        let Direction { pair, from, to, .. } = direction;
        let has_namesake = |it: &Definition| from.definition(it.predicate).is_some();
        let is_shared = |it: &&Definition| {
            it.is_open && shared::is_alike(from, to, it.predicate)
                || pair.shared.predicates.contains(&it.predicate)
                || has_namesake(it) && (!it.is_exact || shares(it.predicate))
        };
        let shared = to.definitions.iter().filter(is_shared).map(|it| (it.predicate, it.predicate));
        let mut plan = Self(shared.collect());
        let namesakes_first = to.definitions.iter().sorted_by_key(|it| !has_namesake(it));
        for definition in namesakes_first {
            if plan.is_private(definition.predicate) && !plan.settles(direction, definition) {
                let source = plan.source_for(direction, definition);
                plan.0.extend(source.map(|source| (definition.predicate, source)));
            }
        }
        plan
    }

    /// A private predicate that depends on its own absence, as in `fail :- p, not fail.`, is mostly
    /// there to stay false. It takes its atoms from a ghost that has none.
    fn emptied(mut self, Direction { to, .. }: Direction) -> Self {
        for definition @ &Definition { predicate, .. } in &to.definitions {
            if self.is_private(predicate) && recursion::tested(definition).contains(&predicate) {
                self.0.insert(predicate, Ghost::Other.of(predicate));
            }
        }
        self
    }

    /// The ghosts that have no atoms.
    pub fn empty(&self) -> impl Iterator<Item = Predicate> {
        self.0.values().copied().filter(|&source| Ghost::behind(source).is_some())
    }

    /// Its namesake, or else a predicate that may have been renamed to it.
    fn source_for(
        &self,
        Direction { from, to, .. }: Direction,
        wanted: &Definition,
    ) -> Option<Predicate> {
        let traits = |it: &Definition| (it.predicate.arity, it.has_choice(), it.cycle.is_empty());
        let is_spare = |it: &&Definition| {
            !it.is_input()
                && to.definition(it.predicate).is_none()
                && !self.takes_from(it.predicate)
        };
        let alike =
            from.definitions.iter().filter(is_spare).filter(|it| traits(it) == traits(wanted));
        let nearest = || {
            alike.min_by_key(|it| strsim::osa_distance(&it.predicate.name, &wanted.predicate.name))
        };
        from.definition(wanted.predicate).or_else(nearest).map(|it| it.predicate)
    }

    pub fn is_private(&self, predicate: Predicate) -> bool {
        !self.0.contains_key(&predicate) && !shared::is_ghost(predicate)
    }

    /// Whether a predicate of the given answer set lends its atoms to one of the other program.
    pub fn takes_from(&self, predicate: Predicate) -> bool {
        self.0.values().contains(&predicate)
    }

    /// Whether exactly one set of atoms fits the rules of a private predicate. They leave no
    /// choice, and lead back to it through private ones only by plain atoms on a cycle that is
    /// private as a whole. It then has the least set that is closed under them.
    pub fn settles(&self, Direction { to, .. }: Direction, definition: &Definition) -> bool {
        let leads_back = |mut pending: Vec<Predicate>| {
            let mut seen = Vec::new();
            while let Some(next) = pending.pop() {
                if self.is_private(next) && !seen.contains(&next) {
                    seen.push(next);
                    pending.extend(to.definition(next).map(Definition::needs).unwrap_or_default());
                }
            }
            seen.contains(&definition.predicate)
        };
        let cycle = &definition.cycle;
        let is_least = || {
            !cycle.is_empty()
                && cycle.iter().all(|&it| self.is_private(it))
                && !leads_back(recursion::tested(definition))
        };
        !definition.has_choice() && (!leads_back(definition.needs()) || is_least())
    }

    /// What a predicate of the other program is called beside those of the given answer set.
    pub fn name(&self, predicate: Predicate) -> Predicate {
        match Ghost::behind(predicate) {
            Some((Ghost::Given | Ghost::Derivable, _)) => predicate,
            Some((ghost, own)) => ghost.of(self.name(own)),
            None if shared::is_ghost(predicate) => predicate,
            None => self.0.get(&predicate).copied().unwrap_or_else(|| Ghost::Other.of(predicate)),
        }
    }
}
