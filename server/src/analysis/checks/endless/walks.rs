//! `dist(Y,D+1) :- dist(X,D), edge(X,Y).` ends on a graph without cycles, so it is reported only
//! where the program shows one.

use itertools::Itertools;
use petgraph::algo::toposort;
use petgraph::graphmap::DiGraphMap;

use super::bounds::{count_in_body, tested_and_changed};
use super::hops::Hop;
use crate::analysis::checks::probe::{Key, Probe};
use crate::syntax::ast::*;
use crate::syntax::{Name, plain_literals};

/// A longer table is not searched for a cycle.
const FACTS: usize = 2_000;

/// The predicate along which the rule walks, if that has a cycle.
pub fn cyclic_table(probe: &Probe, hop: &Hop) -> Option<Predicate> {
    let [index] = tested_and_changed(hop)[..] else { return None };
    let (from, to) =
        (hop.source.row[index].as_variable()?, hop.head.row.get(index)?.as_variable()?);
    if !hop.feeds(hop) || count_in_body(hop, from) != 2 || count_in_body(hop, to) != 1 {
        return None;
    }
    let mut atoms = plain_literals(&hop.rule.body).filter_map(Literal::positive_atom);
    let (predicate, columns) = atoms.find_map(|atom| {
        let row = atom.rows.iter().exactly_one().ok()?;
        let column = |name| row.iter().position(|term| term.as_variable() == Some(name));
        let is_free = |term: &Term| match term.kind {
            TermKind::Variable(name) => name == from || count_in_body(hop, name) == 1,
            _ => matches!(term.kind, TermKind::Anonymous),
        };
        Some((atom.predicate(row), (column(from)?, column(to)?)))
            .filter(|_| row.iter().all(is_free))
    })?;
    (is_symmetric(probe, predicate, columns) || has_cyclic_facts(probe, predicate, columns))
        .then_some(predicate)
}

/// By `edge(X,Y) :- edge(Y,X).`, or by two rules that read another predicate in both directions.
fn is_symmetric(probe: &Probe, predicate: Predicate, (from, to): (usize, usize)) -> bool {
    let Some((_, statements)) = probe.definitions(predicate) else { return false };
    let copied = |rule: &Rule| {
        let (Head::Disjunction(heads), [BodyItem::Literal(body)]) = (&rule.head, &*rule.body)
        else {
            return None;
        };
        let [Conditional { literal, condition: None }] = &**heads else { return None };
        let head = literal.positive_atom()?.rows_of(predicate).next()?;
        let source = body.positive_atom()?;
        let row = source.rows.first()?;
        let column = |index: usize| row.iter().position(|it| it.is_same(&head[index]));
        Some((source.predicate(row), column(from)?, column(to)?))
    };
    let copies = statements.flat_map(|it| it.rules()).filter_map(copied).take(FACTS);
    let copies = copies.chain([(predicate, from, to)]).collect_vec();
    copies.iter().any(|&(source, from, to)| copies.contains(&(source, to, from)))
}

fn has_cyclic_facts(probe: &Probe, predicate: Predicate, (from, to): (usize, usize)) -> bool {
    let program = probe.read(Key::Definitions(predicate)).program;
    let Some(entry) = program.entry(predicate).filter(|it| it.fact_rows <= FACTS) else {
        return false;
    };
    let node = |term: &Term| match term.kind {
        TermKind::Integer(number) => Some((0, Name::default(), number)),
        TermKind::Constant(name) => Some((1, name, 0)),
        TermKind::String(text) => Some((2, text, 0)),
        _ => None,
    };
    let mut graph = DiGraphMap::<_, ()>::new();
    for &at in &entry.facts {
        let StatementKind::Fact(atom) = &program.statement(at).kind else { continue };
        graph
            .extend(atom.rows_of(predicate).filter_map(|row| node(&row[from]).zip(node(&row[to]))));
    }
    toposort(&graph, None).is_err()
}
