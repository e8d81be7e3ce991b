//! The instances that hold but for one or two literals.
//!
//! Unlike a [miss](super::misses), such an instance is tested to the end, so what it lacks is all
//! that it lacks.

use itertools::Itertools;

use super::pattern;
use super::probe::Probe;
use crate::explain::rules::{Item, Kind, Scope};
use crate::logic::evaluate::Binding;

/// How many partial instances are looked at.
const EFFORT: usize = 600;

pub struct Near<'a> {
    pub binding: Binding,
    pub failing: Vec<&'a Item>,
}

struct Search<'a> {
    /// How many literals may fail.
    allowance: usize,
    steps: usize,
    found: Vec<Near<'a>>,
}

impl<'a> Probe<'a> {
    pub fn nearest(&mut self, scope: &'a Scope, allowance: usize) -> Vec<Near<'a>> {
        let mut search = Search { allowance, steps: 0, found: Vec::new() };
        self.approach(&scope.items.iter().collect_vec(), &[], &Vec::new(), &mut search);
        search.found
    }

    fn approach(
        &mut self,
        open: &[&'a Item],
        waived: &[&'a Item],
        binding: &Binding,
        search: &mut Search<'a>,
    ) {
        search.steps += 1;
        if search.steps > EFFORT {
            return;
        }
        let Some((index, rows)) = self.narrowest(open) else {
            if (open.is_empty() || !waived.is_empty()) && waived.iter().all(|it| self.fails(it)) {
                let failing = waived.iter().copied().sorted_by_key(|it| it.span).collect();
                search.found.push(Near { binding: binding.clone(), failing });
            }
            return;
        };
        let mut rest = open.to_vec();
        let item = rest.remove(index);
        let may_fail = match item.kind {
            Kind::Frame | Kind::Range => false,
            Kind::Aggregate(_) => rows.is_empty(),
            _ => rows.is_empty() || !self.is_closed(item),
        };
        for row in rows {
            let longer = [&binding[..], &row].concat();
            self.with(&row, |this| this.approach(&rest, waived, &longer, search));
        }
        if may_fail && waived.len() < search.allowance {
            self.approach(&rest, &[waived, &[item]].concat(), binding, search);
        }
    }

    /// The index of the item that holds in the fewest ways, with those.
    fn narrowest(&mut self, open: &[&'a Item]) -> Option<(usize, Vec<Binding>)> {
        if let Some(index) = open.iter().position(|item| self.is_closed(item)) {
            let holds = self.actual.truth(&open[index].formula)?;
            return Some((index, Vec::from_iter(holds.then(Vec::new))));
        }
        let mut best: Option<(usize, Vec<Binding>)> = None;
        for (index, item) in open.iter().enumerate() {
            if matches!(item.kind, Kind::Atom(..) | Kind::Conditional(..))
                && !item.is_positive_atom()
            {
                continue;
            }
            let free = self.actual.free_variables(&item.formula);
            let limit = best.as_ref().map_or(usize::MAX, |it| it.1.len().max(1));
            let found = self.actual.solutions(&self.open(&free), [&item.formula], limit);
            if found.is_complete && best.as_ref().is_none_or(|it| found.rows.len() < it.1.len()) {
                best = Some((index, found.rows));
            }
        }
        best
    }

    fn fails(&mut self, item: &'a Item) -> bool {
        match self.is_closed(item) {
            true => self.actual.truth(&item.formula) == Some(false),
            false => {
                self.pattern(item).is_some_and(|it| pattern::find(&it, &self.world.atoms).is_none())
            }
        }
    }
}
