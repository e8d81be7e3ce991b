//! The facts and rules that a definition comes from.

use itertools::Itertools;

use super::block::Block;
use crate::ide::support::meaning::Meaning;
use crate::ide::support::words::{counted, place};
use crate::program::{Entry, StatementRef};
use crate::workspace::Snapshot;

pub const LINKS: usize = 4;

pub struct Sources {
    rules: usize,
    facts: usize,
    /// One more than can be shown. The facts of a predicate have one link.
    first: Vec<StatementRef>,
}

impl Sources {
    pub fn of(snapshot: &Snapshot, entry: &Entry, meaning: &Meaning) -> Self {
        let program = &snapshot.program;
        let (rules, facts, statements) = match meaning.statements() {
            Some(own) => {
                let is_rule = |at: &&StatementRef| !program.statement(**at).rules().is_empty();
                let rules = own.iter().filter(is_rule).count();
                (rules, own.len() - rules, own.to_vec())
            }
            None => {
                let statements = [entry.rules.clone(), program.earliest(&entry.facts, 1)].concat();
                (entry.rules.len(), entry.fact_rows, statements)
            }
        };
        Self { rules, facts, first: program.earliest(&statements, LINKS + 1) }
    }

    pub fn links(&self, snapshot: &Snapshot, most: usize) -> Block {
        let counts = [(self.rules, "rule"), (self.facts, "fact")].into_iter();
        let counts = counts.filter(|it| it.0 > 0).map(|(count, noun)| counted(count, noun));
        let link = if self.first.len() > most { ", first at" } else { ":" };
        let locations = self.first.iter().take(most).map(|&at| snapshot.program.location(at));
        let places = locations.map(|it| (place(snapshot, it), it)).dedup_by(|a, b| a.0 == b.0);
        Block::Links(format!("Defined by {}{link}", counts.format(" and ")), places.collect())
    }
}
