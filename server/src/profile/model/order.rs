//! The order in which tables are filled.

use itertools::Itertools;
use petgraph::algo::kosaraju_scc;
use petgraph::graphmap::DiGraphMap;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Model;
use super::clause::{Kind, Literal, TableId};
use crate::profile::cost::Reason;
use crate::program::{Program, StatementRef};

#[derive(Default)]
pub struct Order {
    /// Each comes after those that it reads.
    pub components: Vec<Component>,
    /// For each table, the index of its component.
    pub component_of: Vec<usize>,
    /// The statements of all components.
    pub deriving: FxHashSet<StatementRef>,
}

/// Tables that depend on each other.
#[derive(Default)]
pub struct Component {
    pub tables: Vec<TableId>,
    /// Indices into those of the model.
    pub derivations: Vec<usize>,
    /// The statements with rules for its predicates, also those that are left out.
    pub statements: Vec<StatementRef>,
    /// The other components that they read.
    pub inputs: Vec<usize>,
    pub is_recursive: bool,
    /// Whether clingo can tell from the rules alone that all of its atoms will be facts.
    pub is_definite: bool,
}

/// The tables that a statement fills, and those that it reads.
type Flows = FxHashMap<StatementRef, (Vec<TableId>, Vec<TableId>)>;

impl Order {
    pub(super) fn of(program: &Program, model: &mut Model) -> Self {
        let flows = flows(program, model);
        let mut graph = DiGraphMap::<TableId, ()>::new();
        (0..model.table_count()).for_each(|table| _ = graph.add_node(table));
        let is_projection = |table: TableId| model.catalog.predicates[table].is_none();
        let projections = model.derivations.iter().filter(|it| is_projection(it.atom.table));
        graph.extend(projections.map(|it| (it.atom.table, it.body[0].tables()[0])));
        let flows = flows.into_iter().sorted_by_key(|it| program.order(it.0)).collect_vec();
        for (_, (filled, read)) in &flows {
            graph.extend(filled.iter().copied().cartesian_product(read.iter().copied()));
        }
        let mut order = Self { component_of: vec![0; model.table_count()], ..Self::default() };
        for (index, tables) in kosaraju_scc(&graph).into_iter().enumerate() {
            tables.iter().for_each(|&table| order.component_of[table] = index);
            let read = tables.iter().flat_map(|&table| graph.neighbors(table));
            let (own, inputs): (Vec<_>, _) =
                read.map(|it| order.component_of[it]).unique().partition(|&it| it == index);
            let is_recursive = !own.is_empty();
            order.components.push(Component { tables, inputs, is_recursive, ..Default::default() });
        }
        for (index, derivation) in model.derivations.iter().enumerate() {
            order.components[order.component_of[derivation.atom.table]].derivations.push(index);
        }
        for (at, (filled, _)) in flows {
            for component in filled.iter().map(|&table| order.component_of[table]).unique() {
                order.components[component].statements.push(at);
                order.deriving.insert(at);
            }
        }
        for index in 0..order.components.len() {
            order.components[index].is_definite = order.is_definite(model, index);
        }
        order
    }

    fn is_definite(&self, model: &Model, index: usize) -> bool {
        let is_decided = |literal: &Literal| match &literal.kind {
            Kind::Negation(_, atom) => self.component_of[atom.table] != index,
            kind => !matches!(kind, Kind::Aggregate(_)),
        };
        let component = &self.components[index];
        let mut derivations = component.derivations.iter().map(|&it| &model.derivations[it]);
        component.inputs.iter().all(|&input| self.components[input].is_definite)
            && derivations.all(|it| it.is_definite && it.body.iter().all(|it| is_decided(it)))
    }

    pub fn component(&self, table: TableId) -> &Component {
        &self.components[self.component_of[table]]
    }

    /// For each component, whether these tables rest on it.
    pub fn below(&self, tables: impl Iterator<Item = TableId>) -> Vec<bool> {
        let mut is_needed = vec![false; self.components.len()];
        tables.for_each(|table| is_needed[self.component_of[table]] = true);
        for (index, component) in self.components.iter().enumerate().rev() {
            if is_needed[index] {
                component.inputs.iter().for_each(|&input| is_needed[input] = true);
            }
        }
        is_needed
    }
}

fn flows(program: &Program, model: &mut Model) -> Flows {
    let mut flows = Flows::default();
    let is_named = |table: &TableId| model.catalog.predicates[*table].is_some();
    for derivation in model.derivations.iter().filter(|it| is_named(&it.atom.table)) {
        flows.entry(derivation.at).or_default().0.push(derivation.atom.table);
    }
    for clause in model.clauses.iter().filter(|it| !it.is_projection) {
        if let Some((_, read)) = flows.get_mut(&clause.at) {
            read.extend(clause.body.iter().flat_map(|literal| literal.tables()));
        }
    }
    for omission in model.omissions.iter().filter(|it| it.reason != Reason::Part) {
        for occurrence in program.statement(omission.at).occurrences() {
            let entry = program.entry(occurrence.predicate);
            let is_filled = entry.is_some_and(|it| it.definitions().contains(&omission.at));
            let (filled, read) = flows.entry(omission.at).or_default();
            let table = model.catalog.table(occurrence.predicate);
            if is_filled { filled } else { read }.push(table);
        }
    }
    for tables in flows.values_mut().flat_map(|(filled, read)| [filled, read]) {
        tables.sort_unstable();
        tables.dedup();
    }
    flows
}
