//! Lowers terms. A pool gives alternatives, and an interval a variable with a range.

use std::rc::Rc;

use itertools::Itertools;

use super::catalog::{Catalog, Projection};
use super::clause::{Atom, Conjunction, Kind, Literal, TableId};
use super::term::{Term, Var};
use crate::logic::evaluate::{Constants, Value};
use crate::syntax::ast::{self, TermKind};
use crate::syntax::{Name, Span, limits, unpool, variant_count};

pub struct Lowering<'a> {
    pub catalog: &'a mut Catalog,
    constants: &'a Constants,
    step: Option<(Name, i32)>,
    globals: Vec<Name>,
    /// The elements of one zone share their variables' places, as no two are joined.
    pub zone: Zone,
    /// How many variables without a name the current element, or else the rule, has.
    fresh: usize,
    places: Vec<(Zone, Result<Name, usize>)>,
    /// Those that this statement is the first to need.
    pub projections: Vec<(TableId, Projection, Span)>,
    pub has_call: bool,
    pub has_too_many_pools: bool,
    pub is_rough: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Zone {
    Global,
    Head,
    Body,
}

impl<'a> Lowering<'a> {
    pub fn new(
        catalog: &'a mut Catalog,
        constants: &'a Constants,
        step: Option<(Name, i32)>,
        globals: Vec<Name>,
    ) -> Self {
        Self {
            catalog,
            constants,
            step,
            globals,
            zone: Zone::Global,
            fresh: 0,
            places: Vec::new(),
            projections: Vec::new(),
            has_call: false,
            has_too_many_pools: false,
            is_rough: false,
        }
    }

    pub fn names(&self) -> Rc<[Option<Name>]> {
        self.places.iter().map(|place| place.1.ok()).collect()
    }

    pub fn is_global(&self, var: Var) -> bool {
        self.places[var].0 == Zone::Global
    }

    /// Lowers one element.
    pub fn locally<T>(&mut self, zone: Zone, lower: impl FnOnce(&mut Self) -> T) -> T {
        let outer = (std::mem::replace(&mut self.zone, zone), std::mem::take(&mut self.fresh));
        let result = lower(self);
        (self.zone, self.fresh) = outer;
        result
    }

    pub fn variable(&mut self, name: Option<Name>) -> Var {
        let is_global = name.is_some_and(|name| self.globals.contains(&name));
        self.fresh += usize::from(name.is_none());
        let place = (if is_global { Zone::Global } else { self.zone }, name.ok_or(self.fresh));
        self.places.iter().position(|it| *it == place).unwrap_or_else(|| {
            self.places.push(place);
            self.places.len() - 1
        })
    }

    /// Each way to take one alternative of each part.
    pub fn product<T: Clone>(&mut self, parts: Vec<Vec<T>>) -> Vec<Vec<T>> {
        if parts.iter().map(Vec::len).fold(1, usize::saturating_mul) > limits::POOL_EXPANSION {
            self.has_too_many_pools = true;
            return Vec::new();
        }
        parts.into_iter().multi_cartesian_product().collect()
    }

    pub fn conjoined(&mut self, parts: Vec<Vec<Conjunction>>) -> Vec<Conjunction> {
        self.product(parts).into_iter().map(|parts| parts.concat()).collect()
    }

    pub fn unpooled(&mut self, row: &[ast::Term]) -> Vec<Vec<ast::Term>> {
        if variant_count(row, &|_| true) > limits::POOL_EXPANSION {
            self.has_too_many_pools = true;
            return Vec::new();
        }
        unpool(row, &|_| true).into_iter().map(|row| row.into_owned()).collect()
    }

    /// The alternatives of a row, each with the ranges of its intervals.
    pub fn rows(&mut self, row: &[ast::Term]) -> Vec<(Vec<Term>, Conjunction)> {
        let rows = self.unpooled(row);
        let lower = |row: &Vec<ast::Term>| {
            let mut ranges = Vec::new();
            (row.iter().map(|term| self.term(term, &mut ranges)).collect(), ranges)
        };
        rows.iter().map(lower).collect()
    }

    pub fn atoms(&mut self, atom: &ast::Atom) -> Vec<(Atom, Conjunction)> {
        let mut atoms = Vec::new();
        for row in &atom.rows {
            let table = self.catalog.table(atom.predicate(row));
            let rows = self.rows(row).into_iter();
            atoms.extend(rows.map(|(row, ranges)| (Atom { table, arguments: row.into() }, ranges)));
        }
        atoms
    }

    /// The term has no pool.
    pub fn term(&mut self, term: &ast::Term, ranges: &mut Conjunction) -> Term {
        let mut lower = |term| self.term(term, ranges);
        match &term.kind {
            TermKind::Integer(number) => Term::number(*number),
            TermKind::String(text) => Term::Value(Value::String(*text)),
            TermKind::Infimum => Term::Value(Value::Infimum),
            TermKind::Supremum => Term::Value(Value::Supremum),
            TermKind::Function(name, all) => {
                Term::Function(*name, all.iter().map(lower).collect()).folded()
            }
            TermKind::Unary(operator, it) => Term::Unary(*operator, Box::new(lower(it))).folded(),
            TermKind::Binary(operator, all) => {
                Term::Binary(*operator, Box::new(all.each_ref().map(lower))).folded()
            }
            TermKind::Interval(ends) => {
                let [low, high] = ends.each_ref().map(lower);
                let var = self.variable(None);
                ranges.push(literal(Kind::Range(var, low, high), term.span));
                Term::Variable(var)
            }
            TermKind::Constant(name) => Term::Value(match (self.step, self.constants.get(name)) {
                (Some((parameter, step)), _) if parameter == *name => Value::Integer(step),
                (_, value) => value.cloned().unwrap_or_else(|| Value::symbol(*name)),
            }),
            TermKind::Variable(name) => Term::Variable(self.variable(Some(*name))),
            TermKind::Anonymous => Term::Variable(self.variable(None)),
            TermKind::Call(..) | TermKind::Pool(_) => {
                self.has_call = true;
                Term::Variable(self.variable(None))
            }
        }
    }
}

pub fn literal(kind: Kind, span: Span) -> Rc<Literal> {
    Rc::new(Literal { kind, span })
}
