//! What the facts and rules of one predicate derive, given the shapes of those that they read.

use std::sync::Arc;

use super::scope::{Scope, Surroundings};
use super::shape::Shape;
use super::{Atoms, Known, Shapes};
use crate::program::{Entry, Placeholder, Program, StatementRef};
use crate::syntax::Name;
use crate::syntax::ast::*;

/// A longer definition is not read: an edit in it would have to read it again.
const FACTS: usize = 4_000;
const RULES: usize = 500;

/// So many heads are also kept apart.
const HEADS: usize = 32;

/// How many levels of functions a stored shape has, and how many shapes in all.
const LEVELS: usize = 3;
const SIZE: usize = 1_000;

type Row = Vec<Shape>;

#[derive(Debug, PartialEq, Eq)]
pub struct Summary {
    pub arguments: Row,
    /// What each head gives, and the facts together, in no particular order. Empty if they are many.
    pub heads: Vec<Row>,
}

struct Site<'a> {
    program: &'a Program,
    shapes: &'a Shapes,
    at: StatementRef,
}

impl Surroundings for Site<'_> {
    fn atoms(&self, predicate: Predicate) -> Atoms {
        self.shapes.known.get(predicate).map_or(Atoms::Any, |it| it.atoms.clone())
    }

    fn placeholder(&self, name: Name) -> Option<Placeholder<'_>> {
        self.program.placeholder(name, self.program.part_of(self.at))
    }
}

pub fn summarize(program: &Program, shapes: &Shapes, predicate: Predicate) -> Atoms {
    let is_sound = |at: &StatementRef| program.statement(*at).error.is_none();
    let is_closed = |entry: &&Entry| {
        !entry.is_input()
            && entry.rules.len() <= RULES
            && entry.rules.iter().all(is_sound)
            && !entry.is_declared()
    };
    let Some(entry) = program.entry(predicate).filter(is_closed) else { return Atoms::Any };
    let mut heads = Vec::from_iter(table(program, shapes, entry));
    for &at in &entry.rules {
        for rule in program.statement(at).rules() {
            derived(&Site { program, shapes, at }, rule, predicate, &mut heads);
        }
    }
    // Within a recursion shapes only grow, or one that was too large would start again.
    let earlier = match shapes.known.get(predicate) {
        Some(Known { atoms: Atoms::Some(it), is_recursive: true, .. }) => Some(&it.arguments),
        _ => None,
    };
    let rows = heads.iter().chain(earlier).cloned();
    let Some(mut arguments) = joined(rows) else { return Atoms::None };
    arguments.iter_mut().filter(|it| it.size() > SIZE).for_each(|it| *it = Shape::ANY);
    if heads.len() > HEADS {
        heads.clear();
    }
    Atoms::Some(Arc::new(Summary { arguments, heads }))
}

fn table(program: &Program, shapes: &Shapes, entry: &Entry) -> Option<Row> {
    if entry.fact_rows > FACTS {
        let column = |it| if entry.facts_are_integers(it) { Shape::integer() } else { Shape::ANY };
        return Some((0..entry.predicate.arity as usize).map(column).collect());
    }
    joined(entry.facts.iter().flat_map(|&at| {
        let atom = match &program.statement(at).kind {
            StatementKind::Fact(atom) => Some(atom),
            _ => None,
        };
        atom.into_iter().flat_map(|atom| atom.rows_of(entry.predicate)).map(move |terms| {
            row(Scope { around: &Site { program, shapes, at }, body: &[], condition: &[] }, terms)
        })
    }))
}

fn derived(site: &Site, rule: &Rule, predicate: Predicate, heads: &mut Vec<Row>) {
    let mut add = |atom: &Atom, body, condition| {
        let scope = Scope { around: site, body, condition };
        let may_hold = |atom: &Atom| {
            atom.rows.iter().any(|row| site.atoms(atom.predicate(row)) != Atoms::None)
        };
        let mut rows = atom.rows_of(predicate).peekable();
        if rows.peek().is_some()
            && scope.literals().filter_map(Literal::positive_atom).all(may_hold)
        {
            let rows = rows.map(|terms| row(scope, terms));
            heads.extend(rows.filter(|row| !row.iter().any(Shape::is_empty)));
        }
    };
    rule.derivations().for_each(|it| add(it.atom, &rule.body, it.condition));
    // The body of an `#external` gives no edges, so its shapes may not be known yet.
    if let Head::Directive(directive) = &rule.head {
        directive.atom.iter().for_each(|atom| add(atom, &[], &[]));
    }
}

fn row(scope: Scope, terms: &[Term]) -> Row {
    let mut row: Row = terms.iter().map(|term| scope.shape(term)).collect();
    row.iter_mut().for_each(|shape| shape.cut(LEVELS));
    row
}

fn joined(rows: impl Iterator<Item = Row>) -> Option<Row> {
    rows.reduce(|mut all, row| {
        all.iter_mut().zip(&row).for_each(|(all, shape)| all.join(shape));
        all
    })
}
