//! The order in which clingo grounds clauses. It decides which of them gets to make a fact.

use itertools::Itertools;
use petgraph::graphmap::DiGraphMap;
use petgraph::visit::DfsPostOrder;
use rustc_hash::FxHashMap;

use crate::profile::model::{Clause, Head, Model, TableId};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Node {
    Clause(usize),
    Table(TableId),
}

/// For each clause, the tables that it fills.
pub fn filled(model: &Model) -> Vec<Vec<TableId>> {
    let named =
        model.derivations.iter().filter(|it| model.catalog.predicates[it.atom.table].is_some());
    let by_statement: FxHashMap<_, _> =
        named.map(|it| (it.at, it.atom.table)).unique().into_group_map().into_iter().collect();
    let of_clause = |clause: &Clause| match &clause.head {
        Head::Elements | Head::Directive(..) => {
            by_statement.get(&clause.at).cloned().unwrap_or_default()
        }
        head => head.atoms().iter().map(|atom| atom.table).unique().collect(),
    };
    model.clauses.iter().map(of_clause).collect()
}

/// clingo starts at the last clause, and grounds those that it reads before it, in their order.
/// `writers` are the clauses that fill each table.
pub fn of(model: &Model, writers: &[Vec<usize>]) -> Vec<usize> {
    // The search takes the edge that was added last first.
    let mut graph = DiGraphMap::<Node, ()>::new();
    for (index, clause) in model.clauses.iter().enumerate() {
        let node = graph.add_node(Node::Clause(index));
        graph.extend(
            clause.body.iter().flat_map(|it| it.tables()).map(|it| (node, Node::Table(it))),
        );
    }
    for (table, clauses) in writers.iter().enumerate() {
        graph.extend(clauses.iter().rev().map(|&it| (Node::Table(table), Node::Clause(it))));
    }
    let (mut search, mut sequence) = (DfsPostOrder::empty(&graph), Vec::new());
    for index in (0..model.clauses.len()).rev() {
        search.move_to(Node::Clause(index));
        while let Some(node) = search.next(&graph) {
            if let Node::Clause(index) = node {
                sequence.push(index);
            }
        }
    }
    sequence
}
