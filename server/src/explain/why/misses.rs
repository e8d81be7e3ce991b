//! The instances that come nearest to holding.
//!
//! They are sought among the atoms that the grounder finds possible, facts first. So a miss is an
//! instance whose facts hold, or else one that gets as far as any with values that the program has.

use itertools::Itertools;

use super::pattern;
use super::probe::Probe;
use super::reach::Ranges;
use crate::explain::rules::{Item, Kind, Scope};
use crate::logic::Formula;
use crate::logic::evaluate::Binding;
use crate::syntax::ast::Sign;

const SHOWN: usize = 3;

/// How many partial instances are looked at.
const EFFORT: usize = 2_000;

pub struct Miss<'a> {
    pub binding: Binding,
    pub failing: Vec<&'a Item>,
    /// Whether all variables have values, and all literals were tested.
    pub is_complete: bool,
    /// Whether a fact or a comparison fails, and how many items fail or were not reached.
    distance: (bool, usize),
}

#[derive(Default)]
pub struct Misses<'a> {
    pub nearest: Vec<Miss<'a>>,
    /// How many others fail in another way, and have their facts if these have.
    pub others: usize,
    /// Whether the search was cut short.
    pub is_partial: bool,
    /// Whether the head turned out to differ only once the body had given values.
    pub has_other_heads: bool,
    /// What the misses that were left out for their values would need.
    pub beyond: Option<String>,
    ranges: Ranges,
    items: &'a [Item],
    literals: usize,
    steps: usize,
}

impl<'a> Probe<'a> {
    pub fn misses(&mut self, scope: &'a Scope) -> Misses<'a> {
        let (literals, ranges) = (scope.literals().count(), self.ranges(scope));
        let mut found = Misses { literals, ranges, items: &scope.items, ..Misses::default() };
        self.descend(&scope.items.iter().collect_vec(), &[], &Vec::new(), &mut found);
        found.nearest.sort_by_key(|miss| miss.distance);
        let best = found.nearest.first().map(|miss| miss.distance).unwrap_or_default();
        found.nearest.retain(|it| if best.0 { it.distance == best } else { !it.distance.0 });
        let way = |miss: &Miss<'a>| {
            let key = |this: &mut Self, item: &&'a Item| {
                this.pattern(item)
                    .ok_or_else(|| if best.0 { String::new() } else { this.written(item) })
            };
            self.with(&miss.binding, |this| {
                miss.failing.iter().map(|it| key(this, it)).collect_vec()
            })
        };
        let mut all = found.nearest.into_iter().unique_by(way);
        found.nearest = all.by_ref().take(SHOWN).collect();
        found.others = if best.0 { 0 } else { all.count() };
        found
    }

    /// `open` items are still to be met. `met` ones are possible, and are tested at the end.
    fn descend(
        &mut self,
        open: &[&'a Item],
        met: &[&'a Item],
        binding: &Binding,
        found: &mut Misses<'a>,
    ) {
        found.steps += 1;
        found.is_partial |= found.steps > EFFORT;
        if found.steps > EFFORT || !self.is_on_target() {
            return;
        }
        let Some((index, rows)) = self.next(open) else {
            found.is_partial |= !open.is_empty();
            let fails = |it: &&'a Item| self.actual.truth(&it.formula) == Some(false);
            let failing =
                met.iter().copied().filter(fails).sorted_by_key(|it| it.span).collect_vec();
            if !failing.is_empty() {
                let distance = (false, failing.len());
                found.nearest.push(Miss {
                    binding: binding.clone(),
                    failing,
                    is_complete: true,
                    distance,
                });
            }
            return;
        };
        let mut rest = open.to_vec();
        let item = rest.remove(index);
        let varies = self.varies(item);
        let unmet = open.iter().filter(|it| !matches!(it.kind, Kind::Frame | Kind::Range)).count();
        found.has_other_heads |=
            rows.is_empty() && matches!(item.kind, Kind::Frame) && unmet < found.literals;
        if rows.is_empty() && !matches!(item.kind, Kind::Frame) {
            let distance =
                (!varies, open.iter().filter(|it| !matches!(it.kind, Kind::Frame)).count());
            let miss = Miss {
                binding: binding.clone(),
                failing: vec![item],
                is_complete: false,
                distance,
            };
            match self.beyond(found.items, open, &mut found.ranges) {
                Some(need) => _ = found.beyond.get_or_insert(need),
                None => found.nearest.push(miss),
            }
        }
        let met = met.iter().copied().chain(varies.then_some(item)).collect_vec();
        for row in rows {
            let longer = [&binding[..], &row].concat();
            self.with(&row, |this| this.descend(&rest, &met, &longer, found));
        }
    }

    /// The index of the item to meet next, with the ways to do so.
    fn next(&mut self, open: &[&'a Item]) -> Option<(usize, Vec<Binding>)> {
        let rank = |this: &mut Self, item: &'a Item| {
            let is_atom = matches!(item.kind, Kind::Atom(Sign::Positive, ..));
            let free = this.actual.free_variables(&item.formula);
            let unbound = this.open(&free).len();
            let stage = match item.kind {
                Kind::Frame => 0,
                _ if unbound == 0 => 1,
                Kind::Comparison | Kind::Range => 2,
                _ if is_atom => 3,
                _ => 4,
            };
            (stage, is_atom && unbound > 0 && unbound == free.len(), this.varies(item), unbound)
        };
        let order = (0..open.len()).map(|index| (rank(self, open[index]), index)).sorted();
        let order = order.collect_vec();
        // Once the facts hold, an atom that nothing can match is the whole reason.
        if order.iter().all(|&((stage, _, varies, _), _)| stage != 1 && (stage != 3 || varies))
            && !open
                .iter()
                .any(|item| matches!(item.kind, Kind::Frame) && self.ways(&[item], 2).is_some())
            && let Some(index) = open.iter().position(|item| self.is_hopeless(item))
        {
            return Some((index, Vec::new()));
        }
        // An interval is spelled out only when no atom gives its variable a value.
        let narrow = order
            .iter()
            .map(|&((stage, ..), index)| (index, if stage < 3 { 2 } else { usize::MAX }));
        let wide = order.iter().map(|it| (it.1, usize::MAX));
        let single = narrow
            .chain(wide)
            .find_map(|(index, limit)| Some((index, self.ways(&[open[index]], limit)?)));
        single.or_else(|| {
            let tests = open.iter().copied().filter(|it| matches!(it.kind, Kind::Comparison));
            let index = open.iter().position(|it| matches!(it.kind, Kind::Comparison))?;
            Some((index, self.ways(&tests.collect_vec(), usize::MAX)?))
        })
    }

    /// All ways to meet the items, if they are fewer than `limit`. What varies and is no positive
    /// atom is possible whenever its variables have values.
    fn ways(&mut self, items: &[&'a Item], limit: usize) -> Option<Vec<Binding>> {
        let free = items.iter().flat_map(|it| self.actual.free_variables(&it.formula).to_vec());
        let free = free.unique().collect_vec();
        let (open, varies) = (self.open(&free), self.varies(items[0]));
        let evaluator = match items[0].kind {
            Kind::Atom(Sign::Positive, ..) => &mut self.possible,
            _ if open.is_empty() && varies => return Some(vec![Vec::new()]),
            Kind::Atom(..) | Kind::Conditional(..) if !open.is_empty() => return None,
            _ => &mut self.actual,
        };
        let found = evaluator.solutions(&open, items.iter().map(|item| &item.formula), limit);
        found.is_complete.then_some(found.rows)
    }

    fn is_hopeless(&mut self, item: &'a Item) -> bool {
        let wanted =
            self.pattern(item).filter(|_| matches!(item.kind, Kind::Atom(Sign::Positive, ..)));
        wanted.is_some_and(|it| pattern::find(&it, &self.world.possible).is_none())
    }

    pub fn varies(&self, item: &Item) -> bool {
        let mut varies = false;
        item.formula.walk(&mut |formula| {
            varies |= matches!(formula, Formula::Atom(it, _) if self.subject.dependencies.varies(*it));
        });
        varies
    }
}
