//! Where the atoms of each predicate of the other program are to come from.
//!
//! A plan is only a guess, which the obligations check. A predicate either takes the atoms of one in
//! the given answer set, or is private and gets those that its definition says.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::pair::Direction;
use crate::prove::definition::Definition;
use crate::prove::ghosts::Ghost;
use crate::syntax::ast::Predicate;

/// The predicates that take their atoms from another, each with that one.
#[derive(Clone, PartialEq)]
pub struct Plan(BTreeMap<Predicate, Predicate>);

impl Plan {
    /// The likeliest first.
    pub fn candidates(direction: Direction) -> Vec<Self> {
        let Direction { from, to, .. } = direction;
        let texts = |theory: &crate::prove::theory::Theory, predicate| {
            let statements =
                theory.definition(predicate).map(Definition::statements).unwrap_or_default();
            statements
                .into_iter()
                .map(|at| theory.snapshot.program.statement(at).fingerprint)
                .collect_vec()
        };
        let is_unchanged = |predicate| texts(from, predicate) == texts(to, predicate);
        let sharing: [&dyn Fn(Predicate) -> bool; 3] = [&|_| true, &is_unchanged, &|_| false];
        sharing.into_iter().map(|shares| Self::new(direction, shares)).dedup().collect()
    }

    /// It shares inputs, shown predicates, those that no definition settles, and those asked for.
    pub fn new(direction: Direction, shares: &dyn Fn(Predicate) -> bool) -> Self {
        let Direction { from, to, .. } = direction;
        let [_, shown] = direction.shown();
        let has_namesake = |it: &Definition| from.definition(it.predicate).is_some();
        let is_shared = |it: &&Definition| {
            it.is_input()
                || has_namesake(it)
                    && (it.is_open || shown.contains(&it.predicate) || shares(it.predicate))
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
                && !self.0.values().contains(&it.predicate)
        };
        let alike =
            from.definitions.iter().filter(is_spare).filter(|it| traits(it) == traits(wanted));
        let nearest = || {
            alike.min_by_key(|it| strsim::osa_distance(&it.predicate.name, &wanted.predicate.name))
        };
        from.definition(wanted.predicate).or_else(nearest).map(|it| it.predicate)
    }

    pub fn is_private(&self, predicate: Predicate) -> bool {
        !self.0.contains_key(&predicate)
    }

    /// Whether exactly one set of atoms fits the definition of a private predicate, because it
    /// leaves no choice and does not lead back to itself through private ones.
    pub fn settles(&self, Direction { to, .. }: Direction, definition: &Definition) -> bool {
        let (mut pending, mut seen) = (definition.needs(), Vec::new());
        while let Some(next) = pending.pop() {
            if self.is_private(next) && !seen.contains(&next) {
                seen.push(next);
                pending.extend(to.definition(next).map(Definition::needs).unwrap_or_default());
            }
        }
        !definition.has_choice() && !seen.contains(&definition.predicate)
    }

    /// What a predicate of the other program is called beside those of the given answer set.
    pub fn name(&self, predicate: Predicate) -> Predicate {
        match Ghost::behind(predicate) {
            Some((Ghost::Given | Ghost::Derivable, _)) => predicate,
            Some((ghost, own)) => ghost.of(self.name(own)),
            None => self.0.get(&predicate).copied().unwrap_or_else(|| Ghost::Other.of(predicate)),
        }
    }
}
