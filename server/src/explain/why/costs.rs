//! What an answer set pays, and for what.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::Reasoner;
use super::probe::Probe;
use crate::explain::rules::{Force, costs};
use crate::explain::tree::Node;
use crate::logic::evaluate::Value;
use crate::program::StatementRef;
use crate::syntax::ast::{Direction, StatementKind};

#[derive(Default)]
pub struct Cost {
    /// By falling priority, then in source order, then the heaviest first.
    pub charges: Vec<Charge>,
    /// The statements whose tuples could not all be worked out.
    pub unknown: Vec<StatementRef>,
}

/// A tuple that counts. Several statements may give it, and it is put down to the first.
pub struct Charge {
    pub priority: i32,
    /// As clingo counts it, so `#maximize` turns its sign.
    pub weight: i64,
    pub terms: Vec<Value>,
    pub at: StatementRef,
    /// How many instances give it.
    pub count: usize,
    /// The literals of the first of them.
    pub because: Vec<Node>,
}

impl Cost {
    /// The sum at each priority that has a tuple, the highest first.
    pub fn totals(&self) -> Vec<(i32, i64)> {
        let levels = self.charges.chunk_by(|one, other| one.priority == other.priority);
        levels.map(|all| (all[0].priority, all.iter().map(|it| it.weight).sum())).collect()
    }
}

impl Reasoner<'_> {
    pub fn cost(&mut self) -> Cost {
        let (mut charges, mut unknown) = (BTreeMap::new(), Vec::new());
        for (at, statement) in self.subject.rules() {
            let StatementKind::Objective(direction, _) = statement.kind else { continue };
            let sign = if direction == Direction::Maximize { -1 } else { 1 };
            for clause in &costs(self.subject, at) {
                let mut probe = Probe::new(self.subject, self.world, clause);
                let body = &clause.body;
                let found = probe.actual.solutions(&body.vars, body.formulas(), usize::MAX);
                if !found.is_complete || matches!(clause.force, Force::Opaque) {
                    unknown.push(at);
                    continue;
                }
                for binding in found.rows {
                    probe.with(&binding, |probe| {
                        let tuple = clause.head.iter().filter_map(|it| probe.actual.get(it.0));
                        let tuple = tuple.cloned().collect_vec();
                        let [Value::Integer(weight), Value::Integer(priority), terms @ ..] =
                            &tuple[..]
                        else {
                            return;
                        };
                        let (priority, weight) = (*priority, sign * i64::from(*weight));
                        let charge = charges
                            .entry((priority, weight, terms.to_vec()))
                            .or_insert_with(|| {
                                let because = probe.premises(body);
                                Charge {
                                    priority,
                                    weight,
                                    terms: terms.to_vec(),
                                    at,
                                    count: 0,
                                    because,
                                }
                            });
                        charge.count += 1;
                    });
                }
            }
        }
        let order = |it: &Charge| {
            (-i64::from(it.priority), self.subject.program.order(it.at), -it.weight.abs())
        };
        let mut charges = charges.into_values().sorted_by_key(order).collect_vec();
        // The reasons of each atom take another question.
        charges.iter_mut().for_each(|it| self.grow(&mut it.because, 0));
        unknown.dedup();
        Cost { charges, unknown }
    }
}
