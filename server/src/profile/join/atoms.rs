//! The steps that read a table.

use std::ops::Range;

use super::Joiner;
use super::crowd::{Branching, Crowd};
use crate::profile::model::term::{self, Term, Var};
use crate::profile::model::{Atom, Negation};
use crate::profile::tables::{Hits, Shape};

impl Joiner<'_> {
    pub(super) fn scan(
        &mut self,
        atom: &Atom,
        (shape, known): (&Shape, &[Var]),
        window: Option<Range<usize>>,
        crowd: &Crowd,
        limit: usize,
    ) -> Crowd {
        let table = &self.tables[atom.table];
        let (index, mut key) = (table.index(shape), Vec::new());
        let find = |(bindings, _): (&term::Bindings, _)| {
            key.clear();
            key.extend(known.iter().filter_map(|&var| bindings[var].clone()));
            let hits = index.hits(&key, &mut self.dice);
            let Some(window) = &window else { return hits };
            let place = |row| hits.rows.partition_point(|&it| (it as usize) < row);
            Hits { rows: &hits.rows[place(window.start)..place(window.end)], ..hits }
        };
        let hits: Vec<_> = crowd.iter().map(find).collect();
        let branching = |it: &Hits| Branching { count: it.rows.len() as u64, weight: it.weight };
        let branchings: Vec<_> = hits.iter().map(branching).collect();
        crowd.branch(&branchings, limit, &mut self.dice, |parent, number, bindings, member| {
            let place = hits[parent].rows[number as usize];
            let (row, is_fact) = &table.rows()[place as usize];
            if self.model.calendar.is_later(atom.table, row, self.now) {
                self.has_looked_ahead = true;
                return false;
            }
            if !is_fact {
                member.keep_literal((atom.table, place));
            }
            let hidden = if hits[parent].are_borrowed { known } else { &[] };
            let own: Vec<_> = hidden.iter().map(|&var| (var, bindings[var].take())).collect();
            let is_match = term::unify(&atom.arguments, row, bindings);
            own.into_iter().for_each(|(var, value)| bindings[var] = value);
            is_match
        })
    }

    /// Tests an atom whose variables all have values.
    pub(super) fn look_up(&mut self, atom: &Atom, negation: Option<Negation>, crowd: &mut Crowd) {
        let is_pending =
            self.is_open(atom.table) && negation.is_some_and(|it| it != Negation::Missing);
        let must_hold = matches!(negation, None | Some(Negation::NotNot));
        let table = &self.tables[atom.table];
        let index = table.is_sample().then(|| {
            let columns: Vec<_> = (0..atom.arguments.len()).map(Term::Variable).collect();
            table.index(&Shape::new(&columns, |_| true).0)
        });
        let mut row = Vec::new();
        crowd.retain(|bindings, member| {
            row.clear();
            row.extend(atom.arguments.iter().map_while(|term| term.value(bindings)));
            if row.len() < atom.arguments.len() {
                self.undefined += 1;
                return false;
            }
            let is_later = self.model.calendar.is_later(atom.table, &row, self.now);
            self.has_looked_ahead |= is_later && table.find(&row).is_some();
            let (place, chance) = match &index {
                _ if is_later => (None, 1.0),
                None => (table.find(&row), 1.0),
                Some(index) => {
                    let hits = index.hits(&row, &mut self.dice);
                    let chance = (hits.weight * hits.rows.len() as f64).min(1.0);
                    (hits.rows.first().map(|&place| place as usize), chance)
                }
            };
            let is_fact = place.is_some_and(|place| table.is_fact(place));
            match place {
                None if is_pending => member.keep_literal((atom.table, &row)),
                None => return !must_hold,
                Some(_) if must_hold => member.weight *= chance,
                Some(_) if is_fact => member.weight *= 1.0 - chance,
                Some(_) => {}
            }
            if let Some(place) = place.filter(|_| !is_fact) {
                member.keep_literal((atom.table, place));
            }
            member.weight > 0.0
        });
    }
}
