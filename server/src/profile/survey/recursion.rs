//! Follows a recursion for a while, to see where it leads.

use std::rc::Rc;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::Survey;
use super::growing::{RISES, Rounds};
use crate::profile::join::Step;
use crate::profile::model::{Derivation, Kind, TableId};

/// One way to apply a derivation in a round.
struct Move<'a> {
    derivation: &'a Derivation,
    plan: Vec<Step>,
    trigger: Trigger,
}

#[derive(Clone, Copy, PartialEq)]
enum Trigger {
    /// It applies in the first round alone.
    Start,
    /// It applies to the new atoms of a table.
    New(TableId),
    /// An aggregate reads the recursion, so it applies anew whenever all else is at rest.
    Rest,
}

#[derive(PartialEq)]
enum Ending {
    Complete,
    /// A round had too many instances, after so many that had not.
    Wide(usize),
    Long,
}

/// A recursion that becomes wide within this many rounds is likely to fill its tables in as many more.
const FEW_ROUNDS: usize = 6;

/// What it takes to start a join, in partial instances.
const OVERHEAD: u64 = 8;

impl<'a> Survey<'a> {
    pub(super) fn saturate(&mut self, component: usize) {
        let mut rounds = Rounds::default();
        let ending = self.follow(component, &mut rounds);
        // On a sample of what it reads, a recursion may come to rest too early.
        let inputs = &self.model.order.components[component].inputs;
        let mut inputs = inputs.iter().flat_map(|&it| &self.model.order.components[it].tables);
        if ending == Ending::Complete && !inputs.any(|&table| self.table(table).is_sample()) {
            return;
        }
        if ending != Ending::Complete {
            self.note_growth(component, &rounds);
        }
        let is_growing = self.growing.iter().any(|it| it.component == component);
        let is_settled = match ending {
            Ending::Wide(rounds) if !is_growing => {
                self.sample_rounds(component) && rounds <= FEW_ROUNDS
            }
            _ => false,
        };
        for &table in &self.model.order.components[component].tables {
            self.standing[table].is_certain = false;
            self.standing[table].is_partial |= !is_settled;
        }
    }

    fn follow(&mut self, component: usize, rounds: &mut Rounds) -> Ending {
        let (moves, start) = (self.moves(component), self.joiner.spent);
        let tables = &self.model.order.components[component].tables;
        let mut seen: FxHashMap<TableId, usize> = tables.iter().map(|&table| (table, 0)).collect();
        // A few more rounds on samples tell whether values grow.
        let encore = if self.computes_values(component) { (RISES + 2) * tables.len() } else { 0 };
        let (mut was_at_rest, mut wide) = (false, None);
        for round in 0.. {
            let ends: FxHashMap<_, _> =
                tables.iter().map(|&it| (it, self.joiner.tables[it].rows().len())).collect();
            let is_at_rest = round > 0 && ends == seen;
            if is_at_rest && was_at_rest {
                break;
            }
            for (&table, &end) in ends.iter().filter(|it| seen[it.0] < *it.1) {
                rounds.entry(table).or_default().push(end);
            }
            for it in &moves {
                let window = match it.trigger {
                    Trigger::New(table) if seen[&table] < ends[&table] => {
                        Some(seen[&table]..ends[&table])
                    }
                    Trigger::Start if round == 0 => None,
                    Trigger::Rest if is_at_rest => None,
                    _ => continue,
                };
                self.joiner.spent += OVERHEAD;
                let harvest = self.harvest(it.derivation, &it.plan, window);
                if !harvest.rows.is_empty() {
                    let table = Rc::make_mut(&mut self.joiner.tables[it.derivation.atom.table]);
                    harvest
                        .rows
                        .into_iter()
                        .for_each(|(row, is_fact)| _ = table.insert(row, is_fact));
                }
                wide = wide.or(harvest.total.map(|_| round));
                if harvest.has_giant {
                    return Ending::Long;
                }
            }
            let is_spent = self.joiner.spent - start > self.joiner.care().recursion;
            match wide {
                Some(first) if round >= first + encore || is_spent && round >= RISES + 2 => break,
                None if !is_at_rest && is_spent => return Ending::Long,
                _ => {}
            }
            (seen, was_at_rest) = (ends, is_at_rest);
        }
        wide.map_or(Ending::Complete, Ending::Wide)
    }

    fn moves(&self, component: usize) -> Vec<Move<'a>> {
        let mut moves = Vec::new();
        for derivation in self.derivations(component) {
            let reading = derivation.body.iter().enumerate();
            let reading =
                reading.filter(|it| it.1.tables().into_iter().any(|it| self.joiner.is_open(it)));
            let mut triggers = reading
                .filter_map(|(at, literal)| match &literal.kind {
                    Kind::Match(atom) => Some((Some(at), Trigger::New(atom.table))),
                    Kind::Aggregate(_) => Some((None, Trigger::Rest)),
                    _ => None,
                })
                .collect_vec();
            if triggers.is_empty() {
                triggers.push((None, Trigger::Start));
            }
            moves.extend(triggers.into_iter().filter_map(|(lead, trigger)| {
                Some(Move {
                    derivation,
                    plan: self.joiner.plan(&derivation.body, &[], lead)?,
                    trigger,
                })
            }));
        }
        moves
    }

    /// Goes on with samples. Returns whether the tables stopped growing.
    fn sample_rounds(&mut self, component: usize) -> bool {
        let tables = &self.model.order.components[component].tables;
        let atoms =
            |survey: &Self| tables.iter().map(|&it| survey.joiner.tables[it].atoms()).sum::<f64>();
        (0..FEW_ROUNDS).any(|_| {
            let before = atoms(self);
            self.refill(component, |_| true);
            atoms(self) < 1.05 * before
        })
    }
}
